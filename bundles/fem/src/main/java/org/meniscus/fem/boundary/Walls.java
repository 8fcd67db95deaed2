package org.meniscus.fem.boundary;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.Locations;
import org.meniscus.api.space.PointField;

/** Some sides of the boundary, through which no velocity passes. */
public final class Walls {
    private final Discretization discretization;
    private final WallNodes nodes;
    private final Object wallLanes = new Object();

    /** Takes the numbers of the sides that are walls. */
    public Walls(BoundaryIndex index, IntPredicate isWall) {
        discretization = index.discretization();
        nodes = new WallNodes(index, isWall);
        discretization
                .boundary()
                .forEach(batch -> batch.cached(
                        wallLanes,
                        int[].class,
                        () -> IntStream.range(0, batch.lanes())
                                .filter(lane -> isWall.test(index.sidesOf(batch)[lane]))
                                .toArray()));
    }

    /** Returns a velocity less its part across the walls. It is a {@link PointField} if the given one is. */
    public Field confine(Field velocity, boolean isSteady) {
        return velocity instanceof PointField pointwise
                ? new ConfinedPointwise(pointwise, isSteady)
                : new Confined(velocity, isSteady);
    }

    /**
     * The part across a wall is taken off at the wall's nodes, and so fades out over the first cell. On the wall itself,
     * what is left of it between the nodes is taken off too.
     */
    private class Confined implements Field {
        private final Field given;
        private final boolean isSteady;

        /** What is taken off, at the start and at the end of the prepared span. */
        private final double[][][] forbidden;

        private boolean isCorrected;
        private double start = Double.NaN;
        private double span;

        Confined(Field given, boolean isSteady) {
            this.given = given;
            this.isSteady = isSteady;
            forbidden = new double[isSteady ? 1 : 2][discretization.ambientDimension()][discretization.dofCount()];
        }

        @Override
        public void prepare(double from, double to) {
            given.prepare(from, to);
            if (!isSteady || Double.isNaN(start)) {
                start = from;
                span = isSteady ? 0 : to - from;
                isCorrected = nodes.forbidden(given, from, forbidden[0]);
                isCorrected |= span > 0 && nodes.forbidden(given, to, forbidden[1]);
            }
        }

        @Override
        public double nextKnot(double after) {
            return given.nextKnot(after);
        }

        double[][] corrected(Locations points, double[][] u, double time) {
            if (!isCorrected) {
                return u;
            }
            double share = span > 0 ? (time - start) / span : 0;
            double[][] corrected = points.scratch(forbidden[0].length);
            for (int axis = 0; axis < corrected.length; axis++) {
                double[] first = points.values(forbidden[0][axis]);
                double[] last = share == 0 ? first : points.values(forbidden[1][axis]);
                for (int p = 0, size = points.size(); p < size; p++) {
                    corrected[axis][p] = u[axis][p] - (first[p] + share * (last[p] - first[p]));
                }
            }
            return corrected;
        }

        @Override
        public double[][] at(Batch batch, double time) {
            double[][] u = given.at(batch, time);
            return batch.cached(nodes, Boolean.class, () -> nodes.touches(batch))
                    ? tangential(
                            batch, corrected(batch, u, time), batch.cached(wallLanes, int[].class, () -> new int[0]))
                    : u;
        }
    }

    private final class ConfinedPointwise extends Confined implements PointField {
        private final PointField pointwise;

        ConfinedPointwise(PointField pointwise, boolean isSteady) {
            super(pointwise, isSteady);
            this.pointwise = pointwise;
        }

        @Override
        public double[][] atLocations(Locations points, double time) {
            return corrected(points, pointwise.atLocations(points, time), time);
        }
    }

    /** Returns a velocity on the boundary, less its normal part in some lanes. */
    static double[][] tangential(Batch batch, double[][] u, int[] lanes) {
        if (lanes.length == 0) {
            return u;
        }
        double[][] normals = batch.normals();
        double[] across = batch.dot(normals, u);
        double[][] along = batch.scratch(normals.length);
        for (int axis = 0; axis < along.length; axis++) {
            System.arraycopy(u[axis], 0, along[axis], 0, batch.size());
            for (int lane : lanes) {
                for (int p = lane; p < batch.size(); p += batch.lanes()) {
                    along[axis][p] -= across[p] * normals[axis][p];
                }
            }
        }
        return along;
    }
}

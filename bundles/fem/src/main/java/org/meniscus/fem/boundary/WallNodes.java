package org.meniscus.fem.boundary;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.fem.internal.reference.Side;

/** The nodes on walls, and at each the directions that its walls forbid: one on a smooth wall, more at an edge. */
final class WallNodes {
    /** Normals that differ by less than about 25° belong to one smooth wall: this is tan² of half that angle. */
    private static final double DISTINCT = 0.05;

    private final Discretization discretization;
    private final int axes;

    /** The unknowns on a wall, and the projector on the forbidden directions of each. */
    private final int[] dofs;

    private final double[][][] projectors;

    /** The nodes that lie on this rank's walls, their unknowns, and at each unknown the ranks that have its node. */
    private final LocatedPoints nodes;

    private final int[] dofsOfNodes;
    private final double[] givers;

    WallNodes(BoundaryIndex index, IntPredicate isWall) {
        discretization = index.discretization();
        axes = discretization.ambientDimension();
        int count = discretization.dofCount();
        double[][] spread = new double[axes * axes][count];
        int[] cells = new int[count];
        double[][] xi = new double[count][];
        double[][] open = new double[axes * axes][count];
        int[] openCells = new int[count];
        double[][] openXi = new double[count][];
        discretization.boundary().forEach(batch -> {
            int[] sides = index.sidesOf(batch);
            for (int lane = 0; lane < sides.length; lane++) {
                if (isWall.test(sides[lane])) {
                    addSide(batch, lane, index.side(sides[lane]), spread, cells, xi);
                } else {
                    addSide(batch, lane, index.side(sides[lane]), open, openCells, openXi);
                }
            }
        });
        dofsOfNodes = IntStream.range(0, count).filter(dof -> xi[dof] != null).toArray();
        nodes = discretization.locate(
                Arrays.stream(dofsOfNodes).map(dof -> cells[dof]).toArray(),
                Arrays.stream(dofsOfNodes).mapToObj(dof -> xi[dof]).toArray(double[][]::new));
        double[] counts =
                Arrays.stream(xi).mapToDouble(node -> node == null ? 0 : 1).toArray();
        Stream.of(spread, open, new double[][] {counts})
                .flatMap(Arrays::stream)
                .forEach(field -> discretization.communicator().combine(field, Communicator.Reduction.SUM));
        dofs = IntStream.range(0, count).filter(dof -> counts[dof] > 0).toArray();
        givers = Arrays.stream(dofs).mapToDouble(dof -> counts[dof]).toArray();
        projectors = Arrays.stream(dofs)
                .mapToObj(dof -> projector(at(spread, dof), at(open, dof)))
                .toArray(double[][][]::new);
    }

    /** Adds n nᵀ to each node on a side. Each side counts alike, or a thin cell's wall would not count at an edge. */
    private void addSide(Batch batch, int lane, int side, double[][] spread, int[] cells, double[][] xi) {
        Basis basis = discretization.space().basis(batch.cells()[lane]);
        double[][] normals = batch.normals();
        for (int function = 0; function < basis.size(); function++) {
            int dof = batch.dofs()[function * batch.lanes() + lane];
            Optional<double[]> node = basis.node(function);
            if (node.isPresent() && Side.of(batch.shape()).get(side).beyond(node.get()) > -1e-9) {
                cells[dof] = batch.cells()[lane];
                xi[dof] = node.get();
                for (int entry = 0; entry < spread.length; entry++) {
                    for (int p = lane; p < batch.size(); p += batch.lanes()) {
                        spread[entry][dof] += normals[entry / axes][p] * normals[entry % axes][p] / batch.points();
                    }
                }
            }
        }
    }

    private RealMatrix at(double[][] spread, int dof) {
        RealMatrix matrix = new Array2DRowRealMatrix(axes, axes);
        for (int entry = 0; entry < spread.length; entry++) {
            matrix.setEntry(entry / axes, entry % axes, spread[entry][dof]);
        }
        return matrix;
    }

    /** Where an open side lies flush with the wall, their node stays free, or an inlet would lose a cell of its width. */
    private double[][] projector(RealMatrix matrix, RealMatrix open) {
        SingularValueDecomposition directions = new SingularValueDecomposition(matrix);
        RealMatrix projector = new Array2DRowRealMatrix(axes, axes);
        for (int k = 0; k < axes && directions.getSingularValues()[k] > DISTINCT * directions.getNorm(); k++) {
            RealVector direction = directions.getU().getColumnVector(k);
            if (direction.dotProduct(open.operate(direction)) <= 0.8 * open.getTrace()) {
                projector = projector.add(direction.outerProduct(direction));
            }
        }
        return projector.getData();
    }

    boolean touches(Batch batch) {
        return Arrays.stream(batch.dofs()).anyMatch(dof -> Arrays.binarySearch(dofs, dof) >= 0);
    }

    /**
     * Writes the forbidden part of a velocity to the wall's entries of a field for each axis.
     *
     * @return whether it is more than round-off on any rank
     */
    boolean forbidden(Field velocity, double time, double[][] fields) {
        double[][] atNodes = nodes.evaluate(axes, batch -> velocity.at(batch, time));
        for (int axis = 0; axis < axes; axis++) {
            for (int dof : dofs) {
                fields[axis][dof] = 0;
            }
            for (int node = 0; node < dofsOfNodes.length; node++) {
                fields[axis][dofsOfNodes[node]] = Double.isFinite(atNodes[axis][node]) ? atNodes[axis][node] : 0;
            }
            discretization.communicator().combine(fields[axis], Communicator.Reduction.SUM);
        }
        double[] largest = new double[2];
        double[] u = new double[axes];
        for (int i = 0; i < dofs.length; i++) {
            for (int axis = 0; axis < axes; axis++) {
                u[axis] = fields[axis][dofs[i]] / givers[i];
            }
            for (int axis = 0; axis < axes; axis++) {
                double part = 0;
                for (int other = 0; other < axes; other++) {
                    part += projectors[i][axis][other] * u[other];
                }
                fields[axis][dofs[i]] = part;
                largest[0] = Math.max(largest[0], Math.abs(part));
                largest[1] = Math.max(largest[1], Math.abs(u[axis]));
            }
        }
        discretization.communicator().reduce(largest, Communicator.Reduction.MAX);
        return largest[0] > 1e-13 * largest[1];
    }
}

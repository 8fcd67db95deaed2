package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Probe;

/**
 * The mesh within the lattice. The velocity and φ exist only in the mesh, so a <em>ghost</em>, a lattice point outside
 * it, takes them by extrapolation through its <em>anchor</em>, the nearest point of the boundary, from its <em>mirror image</em>,
 * which lies twice as far behind that. This is exact for linear fields. An image just as far would give an error
 * back whole to the fluid that enters, and it would never leave.
 */
final class Embedding {
    /** Flow that meets the boundary at a smaller sine than this runs along it. */
    private static final double GRAZING = 1e-3;

    private static final double MIRROR_DEPTH = 2;

    /** The rim reaches this many lattice cells into the mesh: farther than entering fluid gets in a Runge-Kutta step. */
    private static final double RIM = 5;

    final Lattice lattice;
    final double[] positions;
    /** The points whose neighbours all lie in the mesh. */
    final int[] interior;

    final boolean[] inside;

    /** The points that have an anchor: the ghosts, and then those in the mesh near its boundary. */
    final int[] rim;

    final int ghostCount;

    /** The place of each point in the rim, or -1. */
    final int[] rimPlaces;

    /** From each point to the boundary; negative inside. */
    final double[] distances;

    /** The lattice points, then the anchor of each ghost, then its mirror image. */
    private final double[] places;

    private final LocatedPoints located;
    private final LocatedPoints anchors;
    private final NearestBoundary nearest;

    Embedding(Discretization discretization, Lattice lattice) {
        this.lattice = lattice;
        positions = lattice.positions();
        inside = inside(discretization, lattice, positions);
        interior = IntStream.range(0, lattice.size)
                .filter(point -> inside[point]
                        && IntStream.range(0, lattice.dimension)
                                .allMatch(axis -> IntStream.of(-2, -1, 1, 2)
                                        .allMatch(step -> inside[point + step * lattice.strides[axis]])))
                .toArray();
        nearest = new NearestBoundary(discretization, lattice, positions);
        double reach =
                RIM * Arrays.stream(lattice.spacing, 0, lattice.dimension).max().orElseThrow();
        int[] ghosts =
                IntStream.range(0, lattice.size).filter(point -> !inside[point]).toArray();
        ghostCount = ghosts.length;
        rim = IntStream.concat(
                        Arrays.stream(ghosts),
                        IntStream.range(0, lattice.size)
                                .filter(point -> inside[point] && nearest.distance(point) < reach))
                .toArray();
        double[] feet = anchorsOfRim(discretization);
        anchors = discretization.locate(feet);
        rimPlaces = new int[lattice.size];
        distances = new double[lattice.size];
        Arrays.fill(rimPlaces, -1);
        Arrays.fill(distances, -reach);
        double[] onPlanes = nearest.feet(rim, 1, 0);
        for (int place = 0; place < rim.length; place++) {
            int point = rim[place];
            rimPlaces[point] = place;
            distances[point] = inside[point] ? -gap(point, onPlanes, place) : gap(point, feet, place);
        }
        places = Arrays.copyOf(positions, positions.length + 6 * ghostCount);
        for (int i = 0; i < 3 * ghostCount; i++) {
            places[positions.length + i] = feet[i];
            places[positions.length + 3 * ghostCount + i] =
                    feet[i] + MIRROR_DEPTH * (feet[i] - positions[3 * rim[i / 3] + i % 3]);
        }
        located = discretization.locate(places);
    }

    private static boolean[] inside(Discretization discretization, Lattice lattice, double[] positions) {
        boolean[] inside = new boolean[lattice.size];
        discretization.newProbe();
        lattice.inRanges(lattice.size, (from, to) -> {
            Probe probe = discretization.newProbe();
            for (int point = from; point < to; point++) {
                inside[point] = isWithinPadding(lattice, point)
                        && probe.moveTo(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]);
            }
        });
        return inside;
    }

    /**
     * An anchor is the foot on the nearest side's plane, kept just off any corner. Where that is not in the mesh, it is a
     * point a little below, as on a curved side, or else the side's quadrature point.
     */
    private double[] anchorsOfRim(Discretization discretization) {
        double[] feet = nearest.feet(rim, 0, 0);
        for (double depth : new double[] {0.1, 0}) {
            double[] better = nearest.feet(rim, 1 - 1e-10, depth);
            LocatedPoints found = discretization.locate(better);
            IntStream.range(0, rim.length)
                    .filter(found::isInside)
                    .forEach(place -> System.arraycopy(better, 3 * place, feet, 3 * place, 3));
        }
        return feet;
    }

    /** Returns the distance from a lattice point to one of some others, given as x, y and z of each in turn. */
    double gap(int point, double[] others, int other) {
        double squared = 0;
        for (int axis = 0; axis < lattice.dimension; axis++) {
            squared += Math.pow(positions[3 * point + axis] - others[3 * other + axis], 2);
        }
        return Math.sqrt(squared);
    }

    private static boolean isWithinPadding(Lattice lattice, int point) {
        return IntStream.range(0, lattice.dimension)
                .allMatch(axis -> lattice.index(point, axis) >= Lattice.PADDING
                        && lattice.index(point, axis) < lattice.counts[axis] - Lattice.PADDING);
    }

    /** Returns a quantity as a vector at each lattice point. Components that it lacks are 0. */
    double[] extend(int components, Function<Batch, double[][]> quantity) {
        double[][] atPlaces = located.evaluate(components, quantity);
        int dimension = lattice.dimension;
        double[] values = new double[dimension * lattice.size];
        for (int component = 0; component < components; component++) {
            double[] known = atPlaces[component];
            for (int point = 0; point < lattice.size; point++) {
                values[dimension * point + component] = known[point];
            }
            for (int ghost = 0; ghost < ghostCount; ghost++) {
                double anchor = known[lattice.size + ghost];
                values[dimension * rim[ghost] + component] =
                        extrapolated(ghost, anchor, known[lattice.size + ghostCount + ghost]);
            }
        }
        return values;
    }

    /**
     * Returns, for each point of the rim, whether the flow enters at its anchor. It must do so all across a side: along a
     * curved wall, it enters one half of each flat side and leaves the other.
     */
    boolean[] entering(Field velocity, double time, double leastSpeed) {
        double[] enters = nearest.at(rim, batch -> {
            double[][] u = velocity.at(batch, time);
            double[] outward = batch.dot(batch.normals(), u);
            double[] speed = batch.lengths(Arrays.copyOf(u, lattice.dimension));
            double[] flags = batch.scratch();
            for (int lane = 0; lane < batch.lanes(); lane++) {
                boolean all = true;
                for (int p = lane; p < batch.size(); p += batch.lanes()) {
                    all &= -outward[p] > leastSpeed + GRAZING * speed[p];
                }
                for (int p = lane; p < batch.size(); p += batch.lanes()) {
                    flags[p] = all ? 1 : 0;
                }
            }
            return flags;
        });
        boolean[] flags = new boolean[rim.length];
        IntStream.range(0, rim.length).forEach(place -> flags[place] = enters[place] > 0);
        return flags;
    }

    double[] atAnchors(Field field, double time) {
        return anchors.evaluate(batch -> field.at(batch, time)[0]);
    }

    /** Returns a ghost's value from those at its anchor and its mirror image. */
    double extrapolated(int ghost, double atAnchor, double atMirror) {
        return located.isInside(lattice.size + ghostCount + ghost)
                ? atAnchor + (atAnchor - atMirror) / MIRROR_DEPTH
                : atAnchor;
    }

    /** Returns x, y or z of a ghost's mirror image. */
    double mirror(int ghost, int axis) {
        return places[3 * (lattice.size + ghostCount + ghost) + axis];
    }
}

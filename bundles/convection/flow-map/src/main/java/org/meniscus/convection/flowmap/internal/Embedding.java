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

    final Lattice lattice;
    final double[] positions;
    /** The points whose neighbours all lie in the mesh. */
    final int[] interior;

    /** The points outside the mesh. */
    final int[] ghosts;

    /** The lattice points, then the anchor of each ghost, then its mirror image. */
    private final double[] places;

    private final LocatedPoints located;
    private final NearestBoundary nearest;

    Embedding(Discretization discretization, Lattice lattice) {
        this.lattice = lattice;
        positions = lattice.positions();
        boolean[] inside = new boolean[lattice.size];
        discretization.newProbe();
        lattice.inRanges(lattice.size, (from, to) -> {
            Probe probe = discretization.newProbe();
            for (int point = from; point < to; point++) {
                inside[point] = isWithinPadding(lattice, point)
                        && probe.moveTo(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]);
            }
        });
        ghosts =
                IntStream.range(0, lattice.size).filter(point -> !inside[point]).toArray();
        interior = IntStream.range(0, lattice.size)
                .filter(point -> inside[point]
                        && IntStream.range(0, lattice.dimension)
                                .allMatch(axis -> IntStream.of(-2, -1, 1, 2)
                                        .allMatch(step -> inside[point + step * lattice.strides[axis]])))
                .toArray();

        nearest = new NearestBoundary(discretization, lattice, positions);
        places = Arrays.copyOf(positions, positions.length + 6 * ghosts.length);
        for (int i = 0; i < 3 * ghosts.length; i++) {
            int at = 3 * ghosts[i / 3] + i % 3;
            double anchor = nearest.position(ghosts[i / 3], i % 3);

            places[positions.length + i] = anchor;
            places[positions.length + 3 * ghosts.length + i] = anchor + MIRROR_DEPTH * (anchor - positions[at]);
        }
        located = discretization.locate(places);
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
            for (int ghost = 0; ghost < ghosts.length; ghost++) {
                double anchor = known[lattice.size + ghost];
                values[dimension * ghosts[ghost] + component] =
                        extrapolated(ghost, anchor, known[lattice.size + ghosts.length + ghost]);
            }
        }
        return values;
    }

    /** Returns the ghosts, by their place in {@link #ghosts}, at whose anchors the flow enters. It must do so all
     * across a side: along a curved wall, it enters one half of each flat side and leaves the other.
     */
    int[] entering(Field velocity, double time, double leastSpeed) {
        double[] enters = nearest.at(ghosts, batch -> {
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
        return IntStream.range(0, ghosts.length)
                .filter(ghost -> enters[ghost] > 0)
                .toArray();
    }

    double[] atAnchors(Field field, double time) {
        return nearest.at(ghosts, batch -> field.at(batch, time)[0]);
    }

    /** Returns a ghost's value from those at its anchor and its mirror image. */
    double extrapolated(int ghost, double atAnchor, double atMirror) {
        return located.isInside(lattice.size + ghosts.length + ghost)
                ? atAnchor + (atAnchor - atMirror) / MIRROR_DEPTH
                : atAnchor;
    }

    /** Returns x, y or z of a ghost's mirror image. */
    double mirror(int ghost, int axis) {
        return places[3 * (lattice.size + ghosts.length + ghost) + axis];
    }
}

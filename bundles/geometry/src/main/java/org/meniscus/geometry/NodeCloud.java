package org.meniscus.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Incidence;
import org.meniscus.io.Growth;

/** The nodes of a discretization's unknowns, then those of other ranks nearby, and which are neighbours. */
final class NodeCloud {
    /** The nodes around a place, nearest first, with their offsets in spacings. */
    record Stencil(Axes frame, int[] nodes, double[][] offsets) {
        /** Returns whether the middle of the nodes lies half a spacing from the place, as at a wall. */
        boolean isOneSided() {
            double[] middle = new double[offsets[0].length];
            for (double[] u : offsets) {
                for (int axis = 0; axis < middle.length; axis++) {
                    middle[axis] += u[axis] / offsets.length;
                }
            }
            return Monomials.dot(middle, middle) > 0.25;
        }
    }

    /** What a stencil between two nodes is chosen from. It depends on the mesh alone. */
    private record Vicinity(int[] nodes, Axes axes) {}

    /** The nodes of a stencil in 2D and in 3D: two to three for each coefficient. */
    private static final int[] SIZES = {36, 90};

    private static final int MOST_RINGS = 6;

    final Discretization discretization;
    final double[] positions;
    private final Incidence incidence;
    private final Overlap overlap;
    private final NodeValues atNodes;

    /** Those of the present crossings and of the ones before, since most crossings last for several steps. */
    private Map<Long, Vicinity> vicinities = new ConcurrentHashMap<>();

    private Map<Long, Vicinity> earlier = Map.of();

    NodeCloud(Discretization discretization) {
        this.discretization = discretization;
        Incidence own = Incidence.ofUnknowns(discretization);
        atNodes = new NodeValues(discretization, own);
        overlap = new Overlap(discretization, own, MOST_RINGS);
        positions = overlap.positions;
        incidence = overlap.incidence;
    }

    /** Returns a number for a crossing that is the same on all ranks. */
    long name(long crossing) {
        return ((long) overlap.numbers[(int) (crossing >>> Integer.SIZE)] << Integer.SIZE)
                | (long) overlap.numbers[(int) crossing];
    }

    int count() {
        return positions.length / 3;
    }

    /** Returns a field's value at each node. */
    double[] values(double[] field) {
        return overlap.extended(atNodes.of(field));
    }

    /** Returns the pairs of neighbours of which the first is inside and the second is not, and one is this rank's, each as one number. */
    long[] crossings(double[] values) {
        earlier = vicinities;
        vicinities = new ConcurrentHashMap<>();
        LongStream.Builder pairs = LongStream.builder();
        int own = discretization.dofCount();
        // Only the cells at the nodes of the scarcer side can be cut.
        int inside = 0;
        for (double value : values) {
            inside += value > 0 ? 1 : 0;
        }
        boolean fromInside = 2L * inside < values.length;
        for (int node = 0; node < values.length; node++) {
            for (int i = 0; (values[node] > 0) == fromInside && i < incidence.cellsAt(node); i++) {
                int cell = incidence.cell(node, i);
                for (int j = 0, size = incidence.pointsIn(cell); j < size; j++) {
                    int other = incidence.point(cell, j);
                    if ((values[other] > 0) != fromInside
                            && Math.min(node, other) < own
                            && areNeighbours(cell, node, other)) {
                        pairs.add(
                                fromInside
                                        ? ((long) node << Integer.SIZE) | other
                                        : ((long) other << Integer.SIZE) | node);
                    }
                }
            }
        }
        return pairs.build().sorted().distinct().toArray();
    }

    /** No other node of the cell lies in the ball that has the two at its poles. */
    private boolean areNeighbours(int cell, int a, int b) {
        for (int k = 0; k < incidence.pointsIn(cell); k++) {
            int c = incidence.point(cell, k);
            if (product(c, a, c, a) * product(c, b, c, b) > 0 && product(c, a, c, b) <= 1e-9 * product(a, b, a, b)) {
                return false;
            }
        }
        return product(a, b, a, b) > 0;
    }

    /** Returns (b − a) · (d − c). */
    private double product(int a, int b, int c, int d) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (positions[3 * b + axis] - positions[3 * a + axis])
                    * (positions[3 * d + axis] - positions[3 * c + axis]);
        }
        return sum;
    }

    /**
     * Returns the nodes nearest to a place between two. They are sought from cell to cell, so none lies behind a wall.
     *
     * @param seen no bit of it is set, before and after
     */
    Stencil around(double[] centre, int a, int b, BitSet seen) {
        int dimension = discretization.dimension();
        int size = SIZES[dimension - 2];
        // The odd factor spreads the hash codes, which for two close numbers would be few.
        long pair = (((long) a << Integer.SIZE) | b) * 0x9E3779B97F4A7C15L;
        Vicinity vicinity = Objects.requireNonNullElseGet(
                earlier.get(pair),
                () -> new Vicinity(rings(a, b, 1.6 * size, seen), Axes.of(centre, moments(a, b), dimension)));
        vicinities.put(pair, vicinity);
        int[] found = vicinity.nodes;
        Axes rough = new Axes(centre, vicinity.axes.axes(), vicinity.axes.lengths());
        long[] byDistance = new long[found.length];
        for (int i = 0; i < found.length; i++) {
            float squared = (float) rough.squaredSpacings(positions, 3 * found[i]);
            byDistance[i] = ((long) Float.floatToIntBits(squared) << Integer.SIZE) | found[i];
        }
        Arrays.sort(byDistance);
        int count = Math.min(size, found.length);
        // A ball of this radius holds as many nodes of a lattice whose spacing is 1.
        double radius = Math.pow(count / (dimension == 2 ? Math.PI : 4 * Math.PI / 3), 1.0 / dimension);
        double farthest = squaredOf(byDistance[count - 1]);
        Axes frame = rough.scaled(Math.sqrt(farthest) / radius);
        while (count < found.length && squaredOf(byDistance[count]) <= farthest * (1 + 1e-5)) {
            count++;
        }
        int[] nodes = new int[count];
        double[][] offsets = new double[count][];
        for (int i = 0; i < count; i++) {
            nodes[i] = (int) byDistance[i];
            offsets[i] = frame.inSpacings(frame.local(positions, 3 * nodes[i]));
        }
        return new Stencil(frame, nodes, offsets);
    }

    private static float squaredOf(long key) {
        return Float.intBitsToFloat((int) (key >>> Integer.SIZE));
    }

    private int[] rings(int a, int b, double wanted, BitSet seen) {
        int[] found = {a, b};
        int count = 2;
        seen.set(a);
        seen.set(b);
        for (int ring = 0, next = 0; ring < MOST_RINGS && count < wanted; ring++) {
            for (int end = count; next < end; next++) {
                for (int i = 0; i < incidence.cellsAt(found[next]); i++) {
                    int cell = incidence.cell(found[next], i);
                    for (int k = 0; k < incidence.pointsIn(cell); k++) {
                        int node = incidence.point(cell, k);
                        if (!seen.get(node)) {
                            seen.set(node);
                            found = Growth.toHold(found, count + 1);
                            found[count++] = node;
                        }
                    }
                }
            }
        }
        Arrays.stream(found, 0, count).forEach(seen::clear);
        return Arrays.copyOf(found, count);
    }

    /** Returns the mean of (x − m)(x − m)ᵀ over the nodes of each cell at two nodes, with m the cell's middle. */
    private double[][] moments(int a, int b) {
        double[][] moments = new double[3][3];
        for (int node : new int[] {a, b}) {
            for (int i = 0; i < incidence.cellsAt(node); i++) {
                int cell = incidence.cell(node, i);
                int size = incidence.pointsIn(cell);
                double[] middle = new double[3];
                for (int k = 0; k < 3 * size; k++) {
                    middle[k % 3] += offset(incidence.point(cell, k / 3), a, k % 3) / size;
                }
                for (int k = 0; k < 9 * size; k++) {
                    int point = incidence.point(cell, k / 9);
                    moments[k / 3 % 3][k % 3] += (offset(point, a, k / 3 % 3) - middle[k / 3 % 3])
                            * (offset(point, a, k % 3) - middle[k % 3]);
                }
            }
        }
        return moments;
    }

    private double offset(int node, int from, int axis) {
        return positions[3 * node + axis] - positions[3 * from + axis];
    }
}

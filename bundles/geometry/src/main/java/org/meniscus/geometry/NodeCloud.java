package org.meniscus.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.fem.Incidence;
import org.meniscus.io.Growth;

/** The nodes of a discretization's unknowns, and which are neighbours. */
final class NodeCloud {
    /** The nodes around a place, nearest first, with their offsets in spacings. */
    record Stencil(Axes frame, int[] nodes, double[][] offsets) {
        /** Returns whether the middle of the nodes lies half a spacing from the place, as at a wall. */
        boolean isOneSided() {
            double[] middle = IntStream.range(0, offsets[0].length)
                    .mapToDouble(axis -> Arrays.stream(offsets)
                            .mapToDouble(u -> u[axis])
                            .average()
                            .orElse(0))
                    .toArray();
            return Monomials.dot(middle, middle) > 0.25;
        }
    }

    /** The nodes of a stencil in 2D and in 3D: two to three for each coefficient. */
    private static final int[] SIZES = {36, 90};

    private static final int MOST_RINGS = 6;

    final Discretization discretization;
    final double[] positions;
    private final Incidence incidence;
    private final Optional<LocatedPoints> places;

    NodeCloud(Discretization discretization) {
        this.discretization = discretization;
        positions = discretization.nodes();
        incidence = Incidence.ofUnknowns(discretization);
        Space space = discretization.space();
        boolean interpolates = IntStream.range(0, incidence.cellCount())
                .allMatch(cell -> space.basis(cell).degree() == 1);
        places = interpolates ? Optional.empty() : Optional.of(locateNodes(space));
    }

    private LocatedPoints locateNodes(Space space) {
        int[] cells = new int[count()];
        double[][] xi = new double[count()][];
        for (int cell = 0; cell < incidence.cellCount(); cell++) {
            for (int k = 0; k < incidence.pointsIn(cell); k++) {
                int node = incidence.point(cell, k);
                Optional<double[]> place = xi[node] == null ? space.basis(cell).node(k) : Optional.empty();
                if (place.isPresent()) {
                    cells[node] = cell;
                    xi[node] = place.get();
                }
            }
        }
        return discretization.locate(cells, xi);
    }

    int count() {
        return positions.length / 3;
    }

    /** Returns a field's value at each node. */
    double[] values(double[] field) {
        return places.map(nodes -> nodes.evaluate(batch -> batch.values(field))).orElse(field);
    }

    /** Returns the pairs of neighbours of which the first is inside and the second is not, each as one number. */
    long[] crossings(double[] values) {
        LongStream.Builder pairs = LongStream.builder();
        for (int cell = 0; cell < incidence.cellCount(); cell++) {
            for (int i = 0, size = incidence.pointsIn(cell); i < size; i++) {
                int inside = incidence.point(cell, i);
                for (int j = 0; j < size && values[inside] > 0; j++) {
                    int outside = incidence.point(cell, j);
                    if (values[outside] <= 0 && areNeighbours(cell, inside, outside)) {
                        pairs.add(((long) inside << Integer.SIZE) | outside);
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
        int[] found = rings(a, b, 1.6 * size, seen);
        Axes rough = Axes.of(centre, moments(a, b), dimension);
        long[] byDistance = new long[found.length];
        for (int i = 0; i < found.length; i++) {
            double[] u = rough.inSpacings(rough.local(positions, 3 * found[i]));
            byDistance[i] = ((long) Float.floatToIntBits((float) Monomials.dot(u, u)) << Integer.SIZE) | found[i];
        }
        Arrays.sort(byDistance);
        int count = Math.min(size, found.length);
        // A ball of this radius holds as many nodes of a lattice whose spacing is 1.
        double radius = Math.pow(count / (dimension == 2 ? Math.PI : 4 * Math.PI / 3), 1.0 / dimension);
        double farthest = Float.intBitsToFloat((int) (byDistance[count - 1] >>> Integer.SIZE));
        Axes frame = rough.scaled(Math.sqrt(farthest) / radius);
        int[] nodes = Arrays.stream(byDistance)
                .takeWhile(key -> Float.intBitsToFloat((int) (key >>> Integer.SIZE)) <= farthest * (1 + 1e-5))
                .mapToInt(key -> (int) key)
                .toArray();
        return new Stencil(
                frame,
                nodes,
                Arrays.stream(nodes)
                        .mapToObj(node -> frame.inSpacings(frame.local(positions, 3 * node)))
                        .toArray(double[][]::new));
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

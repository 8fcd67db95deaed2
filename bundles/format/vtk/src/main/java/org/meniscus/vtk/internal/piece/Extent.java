package org.meniscus.vtk.internal.piece;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.vtk.internal.codec.DataArray;

/** The points of a structured piece along each axis, of which it makes its cells. */
public final class Extent {
    private static final int[] TYPES = {CellTypes.VERTEX, 3, 8, 11};

    /** Gives a coordinate of the point with some indices. */
    @FunctionalInterface
    public interface Placing {
        double coordinate(int[] indices, int axis);
    }

    private final int[] counts;

    /** Throws an {@link InputException} if there are too many points. A count below 1 leaves the piece empty. */
    public Extent(double[] counts) {
        if (counts[0] * counts[1] * counts[2] > MeshBuilder.NODE_LIMIT
                || Arrays.stream(counts).anyMatch(count -> count != (int) count)) {
            throw new InputException(
                    "the extent must be whole numbers, for at most " + MeshBuilder.NODE_LIMIT + " points");
        }
        this.counts = Arrays.stream(counts).allMatch(count -> count >= 1)
                ? Arrays.stream(counts).mapToInt(count -> (int) count).toArray()
                : new int[3];
    }

    public int count(int axis) {
        return counts[axis];
    }

    public int points() {
        return counts[0] * counts[1] * counts[2];
    }

    public int cells() {
        return points() == 0 ? 0 : spans(0) * spans(1) * spans(2);
    }

    private int spans(int axis) {
        return Math.max(1, counts[axis] - 1);
    }

    /** Gives a piece its points. */
    public void place(Piece piece, Placing placing) {
        double[] points = new double[3 * points()];
        Arrays.setAll(
                points,
                i -> placing.coordinate(
                        new int[] {i / 3 % counts[0], i / 3 / counts[0] % counts[1], i / 3 / counts[0] / counts[1]},
                        i % 3));
        piece.keep(DataArray.holding(Piece.POINTS, points));
    }

    /** Gives a piece the points of a rectilinear grid, whose coordinates it has under the names x, y and z. */
    public void placeOnAxes(Piece piece) {
        double[][] axes =
                Stream.of("x", "y", "z").map(name -> piece.get(name).reals()).toArray(double[][]::new);
        place(piece, (indices, axis) -> axes[axis][indices[axis]]);
    }

    /** Gives a piece its cells: VTK's pixels or voxels, whose corner i is one step along each axis whose bit i has. */
    public void connect(Piece piece) {
        int[] strides = {1, counts[0], counts[0] * counts[1]};
        int[] steps = IntStream.range(0, 3)
                .filter(axis -> counts[axis] > 1)
                .map(axis -> strides[axis])
                .toArray();
        int corners = 1 << steps.length;
        int[] connectivity = new int[corners * cells()];
        for (int i = 0; i < connectivity.length; i++) {
            int cell = i / corners;
            connectivity[i] =
                    cell % spans(0) + cell / spans(0) % spans(1) * strides[1] + cell / spans(0) / spans(1) * strides[2];
            for (int bit = 0; bit < steps.length; bit++) {
                connectivity[i] += ((i >> bit) & 1) * steps[bit];
            }
        }
        piece.keep(DataArray.holding(Piece.CONNECTIVITY, connectivity));
        piece.keep(DataArray.holding(
                Piece.OFFSETS,
                IntStream.rangeClosed(1, cells()).map(cell -> corners * cell).toArray()));
        piece.keep(DataArray.holding(
                Piece.TYPES,
                IntStream.range(0, cells()).map(cell -> TYPES[steps.length]).toArray()));
    }
}

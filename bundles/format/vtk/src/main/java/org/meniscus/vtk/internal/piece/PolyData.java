package org.meniscus.vtk.internal.piece;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.vtk.internal.codec.DataArray;

/** Makes an unstructured grid of the four lists of cells that polygonal data has. */
public final class PolyData {
    /** In the order of the cell data. A piece has the arrays of each with this in front of their names. */
    public static final List<String> LISTS = List.of("Verts", "Lines", "Polys", "Strips");

    private static final int[] TYPES = {2, 4, CellTypes.POLYGON, CellTypes.STRIP};

    private PolyData() {}

    /** Gives a piece its cells. */
    public static void connect(Piece piece) {
        IntStream.Builder connectivity = IntStream.builder();
        IntStream.Builder ends = IntStream.builder();
        IntStream.Builder types = IntStream.builder();
        int before = 0;
        for (String list : LISTS) {
            if (piece.has(list + Piece.OFFSETS)) {
                int[] points = piece.get(list + Piece.CONNECTIVITY).indices();
                Arrays.stream(points).forEach(connectivity);
                for (int end : piece.get(list + Piece.OFFSETS).indices()) {
                    ends.add(before + end);
                    types.add(TYPES[LISTS.indexOf(list)]);
                }
                before += points.length;
            }
        }
        piece.keep(DataArray.holding(Piece.CONNECTIVITY, connectivity.build().toArray()));
        piece.keep(DataArray.holding(Piece.OFFSETS, ends.build().toArray()));
        piece.keep(DataArray.holding(Piece.TYPES, types.build().toArray()));
    }
}

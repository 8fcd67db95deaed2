package org.meniscus.vtk.internal.legacy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.piece.CellTypes;
import org.meniscus.vtk.internal.piece.Piece;

/** A legacy file lists a polyhedron's faces in the place of its points. */
final class LegacyPolyhedra {
    private LegacyPolyhedra() {}

    /** Returns the arrays of an unstructured grid with the faces in an array of their own. */
    static List<DataArray> apart(List<DataArray> geometry) {
        int[] types = indices(geometry, Piece.TYPES);
        int[] ends = indices(geometry, Piece.OFFSETS);
        int[] listed = indices(geometry, Piece.CONNECTIVITY);
        if (types.length != ends.length || Arrays.stream(types).noneMatch(type -> type == CellTypes.POLYHEDRON)) {
            return geometry;
        }
        IntStream.Builder faces = IntStream.builder();
        IntStream.Builder connectivity = IntStream.builder();
        int[] newEnds = new int[ends.length];
        for (int cell = 0, start = 0, length = 0; cell < types.length; start = ends[cell++]) {
            if (ends[cell] < start || ends[cell] > listed.length) {
                throw new InputException("the offset of cell " + cell + " lies outside the connectivity");
            }
            int[] own = Arrays.copyOfRange(listed, start, ends[cell]);
            if (types[cell] == CellTypes.POLYHEDRON) {
                Arrays.stream(own).forEach(faces);
                own = pointsOf(own);
            }
            Arrays.stream(own).forEach(connectivity);
            length += own.length;
            newEnds[cell] = length;
        }
        return Stream.concat(
                        geometry.stream()
                                .filter(array -> !List.of(Piece.OFFSETS, Piece.CONNECTIVITY)
                                        .contains(array.name())),
                        Stream.of(
                                DataArray.holding(Piece.OFFSETS, newEnds),
                                DataArray.holding(
                                        Piece.CONNECTIVITY, connectivity.build().toArray()),
                                DataArray.holding(Piece.FACES, faces.build().toArray())))
                .toList();
    }

    private static int[] pointsOf(int[] faces) {
        IntStream.Builder points = IntStream.builder();
        for (int at = 1; at < faces.length && faces[at] < faces.length - at; at += 1 + faces[at]) {
            Arrays.stream(faces, at + 1, at + 1 + faces[at]).forEach(points);
        }
        return points.build().distinct().toArray();
    }

    private static int[] indices(List<DataArray> geometry, String name) {
        return geometry.stream()
                .filter(array -> array.name().equals(name))
                .map(DataArray::indices)
                .findFirst()
                .orElse(new int[0]);
    }
}

package org.meniscus.vtk.internal.piece;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meniscus.api.InputException;

/** The faces of a piece's polyhedra, one polyhedron after another. */
public final class Faces {
    /** The arrays in which VTK 9.4 and later list the faces, instead of {@link Piece#FACES}. */
    public static final List<String> LISTED =
            List.of("face_connectivity", "face_offsets", "polyhedron_to_faces", "polyhedron_offsets");

    private final Piece piece;
    private int position;

    public Faces(Piece piece) {
        this.piece = piece;
    }

    /** Returns the points of each face of a cell. Ask for every polyhedron in turn. */
    public List<int[]> next(int cell) {
        List<int[]> faces = new ArrayList<>();
        if (piece.has(LISTED.get(0))) {
            for (int face : row(LISTED.get(2), LISTED.get(3), cell)) {
                faces.add(row(LISTED.get(0), LISTED.get(1), face));
            }
            return faces;
        }
        for (int left = take(1)[0]; left > 0; left--) {
            faces.add(take(take(1)[0]));
        }
        return faces;
    }

    private int[] take(int count) {
        position += count;
        return slice(Piece.FACES, position - count, position);
    }

    private int[] row(String items, String offsets, int index) {
        return slice(items, index == 0 ? 0 : slice(offsets, index - 1, index)[0], slice(offsets, index, index + 1)[0]);
    }

    private int[] slice(String name, int from, int to) {
        int[] all = piece.get(name).indices();
        if (to < from || to > all.length) {
            throw new InputException("the array " + name + " does not hold the polyhedron's faces");
        }
        return Arrays.copyOfRange(all, from, to);
    }
}

package org.meniscus.io.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;

class MeshBuilderTest {
    private final MeshBuilder builder = new MeshBuilder();

    private void addNodes(double... coordinates) {
        IntStream.range(0, coordinates.length / 3)
                .forEach(i -> builder.addNode(Arrays.copyOfRange(coordinates, 3 * i, 3 * i + 3)));
    }

    private static List<int[]> faces(String words) {
        return Arrays.stream(words.split(" ", -1))
                .map(word ->
                        word.chars().map(digit -> Character.digit(digit, 16)).toArray())
                .toList();
    }

    /** Returns the number of sides that only one cell has, after checking that none has more than two. */
    private static long freeSides(NodalMesh mesh) {
        Map<List<Integer>, Long> uses = IntStream.range(0, mesh.cellCount())
                .boxed()
                .flatMap(cell -> Arrays.stream(mesh.shape(cell).sides())
                        .map(side -> Arrays.stream(side)
                                .map(corner -> mesh.node(cell, corner))
                                .sorted()
                                .boxed()
                                .toList()))
                .collect(Collectors.groupingBy(side -> side, Collectors.counting()));
        assertTrue(uses.values().stream().allMatch(count -> count <= 2));
        return uses.values().stream().filter(count -> count == 1).count();
    }

    @Test
    void aPolyhedronOfAUsualShapeStaysOneCellAndACollapsedCellBecomesWhatIsLeft() {
        addNodes(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 2, 0, 0, 2, 0, 1);
        builder.addPolyhedron(1, faces("0123 4567 0154 2651 2376 0374"));
        builder.addCell(
                2, NodeLayout.of(CellShape.HEXAHEDRON, "0 1 2 3 4 5 6 7", 8), new int[] {1, 8, 2, 2, 5, 9, 6, 6});
        NodalMesh mesh = builder.build().mesh();
        assertEquals(List.of(CellShape.HEXAHEDRON, CellShape.PRISM), List.of(mesh.shape(0), mesh.shape(1)));
        assertEquals(9, freeSides(mesh));
    }

    @Test
    void aHexahedronFollowsTheNeighbourThatHasSplitTheirFace() {
        // Two faces of the second cell share two edges, so no pyramid stands on either.
        addNodes(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, -1, 1, 0, -1, 1, 1, -1, 0, 1, -1, 0.2, 0.2, 1);
        builder.addCell(1, CellShape.HEXAHEDRON, 8, new int[] {4, 5, 6, 7, 0, 1, 2, 3});
        assertEquals(1, builder.addPolyhedron(2, faces("0123 1238 018 038")));
        assertEquals(1, builder.addPolyhedron(3, faces("018 038 3210 1238")));
        builder.nameSide("roof", new int[] {1, 2, 3, 8});
        BuiltMesh built = builder.build();
        assertEquals(5 + 4 + 2, freeSides(built.mesh()));
        assertEquals(
                4, Objects.requireNonNull(built.mesh().boundaries().get("roof")).count());
        FieldValues values = built.inCells(new double[] {1, 2}, 1);
        IntStream.range(0, built.mesh().cellCount())
                .forEach(cell -> assertEquals((double) built.mesh().label(cell), values.values()[cell]));
    }

    @Test
    void aPolyhedronMustClose() {
        addNodes(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
        assertThrows(InputException.class, () -> builder.addPolyhedron(1, faces("012 013 023")));
    }
}

package org.meniscus.mesh.gmsh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.NodalMesh;

/** Holds the reader to each row of expected.tsv. */
class SampleFilesTest {
    /** The reader passes these on, since only the Jacobian shows their fault. */
    private static final Set<String> BAD_GEOMETRY = Set.of("bad_bowtie_quad_v22.msh", "bad_zero_area_v22.msh");

    private static final Map<String, String> CAUSES = """
            bad_decimal_comma_v22: is not a number: it has a decimal comma
            bad_duplicate_node_tag_v22: node 3 is given twice with different coordinates
            bad_empty: empty file
            bad_fluent: ANSYS Fluent
            bad_geo_script: .geo script, which must be meshed first
            bad_huge_element_count_v22: $Elements announces 2000000000 entries, far more than the file holds
            bad_huge_node_count_v22: $Nodes announces 2000000000 entries, far more than the file holds
            bad_huge_node_count_v41: $Nodes announces 1000000000000 entries, far more than the file holds
            bad_inf_coordinate_v22: infinite coordinate: x of node 3
            bad_lfs_pointer: Git LFS pointer
            bad_missing_node_v22: element 54 refers to node 9999
            bad_nan_coordinate_v22: NaN coordinate: y of node 28
            bad_no_elements_v22: there is no $Elements section
            bad_only_boundary_lines_v22: only lines: mesh in 2D or 3D, and put the domain in a Physical Surface
            bad_only_boundary_lines_v41: only lines: mesh in 2D or 3D, and put the domain in a Physical Surface
            bad_truncated_elements_v41: truncated: the file ends inside $Elements
            bad_truncated_nodes_v22: line 32: truncated: the file ends inside $Nodes
            bad_truncated_v41_binary: byte 1301: truncated: the file ends inside $Nodes
            bad_unknown_element_type_v22: unknown element type 999
            bad_unknown_version: line 2: unsupported version 9.0
            format_tri_v1_ascii: MSH 1 is not supported; save it as MSH 4.1
            """.lines()
            .map(line -> line.split(": ", 2))
            .collect(Collectors.toMap(row -> row[0] + ".msh", row -> row[1]));

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/meshes/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
    void rowHolds(
            String name,
            String expect,
            Integer dimension,
            Integer cells,
            Integer vertices,
            Double measure,
            Integer order,
            String types,
            String note)
            throws IOException {
        if (BAD_GEOMETRY.contains(name)) {
            NodalMesh mesh = Samples.read(name);
            assertTrue(IntStream.range(0, mesh.cellCount())
                    .anyMatch(cell -> note.contains("element " + mesh.label(cell) + " ")));
        } else if (CAUSES.containsKey(name)) {
            assertNotEquals("read", expect);
            String message =
                    assertThrows(InputException.class, () -> Samples.read(name)).getMessage();
            assertTrue(message.matches(".*" + name + ": (line|byte) \\d+: .*"), message);
            assertTrue(message.contains(CAUSES.get(name)), message);
        } else {
            assertNotEquals("refuse", expect);
            List<String> warnings = new ArrayList<>();
            NodalMesh mesh = new GmshReader().read(Samples.file(name), Settings.DEFAULTS, warnings::add);
            // A triangle of order 3 becomes 4 of order 2, with a vertex on each of the disc's V + F − 1 edges.
            assertEquals(
                    order == 3
                            ? List.of(dimension, 4 * cells, 2 * vertices + cells - 1, 2)
                            : List.of(dimension, cells, vertices, order),
                    List.of(mesh.dimension(), mesh.cellCount(), mesh.vertexCount(), mesh.order()));
            assertEquals(
                    Stream.of(types.split(",", -1))
                            .map(type -> type.substring(0, 3).toUpperCase(Locale.ROOT))
                            .collect(Collectors.toSet()),
                    IntStream.range(0, cells)
                            .mapToObj(cell -> mesh.shape(cell).name().substring(0, 3))
                            .collect(Collectors.toSet()));
            assertEquals(note.contains("$Periodic") ? 1 : 0, warnings.size());
            assertTrue(new GmshReader()
                    .recognises(Samples.source(Samples.bytes(name)).preview()));
            if (dimension == 2 && order == 1) {
                assertEquals(
                        measure,
                        IntStream.range(0, cells)
                                .mapToDouble(cell -> area(mesh, cell))
                                .sum(),
                        1e-9 * measure);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "format_tet_v22_ascii, format_tet_v22_binary",
        "format_tet_v22_ascii, format_tet_v40_binary",
        "format_tet_v22_ascii, format_tet_v41_ascii",
        "format_tet_v22_ascii, format_tet_v41_binary",
        "format_tri_v22_ascii, format_tri_v41_binary_bigendian",
        "curved_quad9_v22, curved_quad9_v41"
    })
    void formatsGiveTheSameCells(String first, String second) throws IOException {
        assertArrayEquals(
                Samples.geometry(Samples.read(first + ".msh")), Samples.geometry(Samples.read(second + ".msh")), 1e-15);
    }

    /** Half the cross product of the diagonals; a triangle's first corner also serves as its fourth. */
    private static double area(NodalMesh mesh, int cell) {
        int corners = mesh.shape(cell).cornerCount();
        double[][] d = new double[2][3];
        for (int i = 0; i < 2; i++) {
            for (int axis = 0; axis < 3; axis++) {
                d[i][axis] = mesh.coordinate(mesh.node(cell, (i + 2) % corners), axis)
                        - mesh.coordinate(mesh.node(cell, i), axis);
            }
        }
        return IntStream.range(0, 3)
                        .mapToDouble(a -> d[0][a] * d[1][(a + 1) % 3] - d[0][(a + 1) % 3] * d[1][a])
                        .reduce(0, Math::hypot)
                / 2;
    }
}

package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other programs read the snapshots. */
class ReadersIT {
    private static final Path PYTHON = Path.of("/usr/bin/python3");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[7, 5]|false|quad|35|48",
                "[7, 5]|true|triangle|70|48",
                "[5, 4, 3]|false|hexahedron|60|120",
                "[5, 4, 3]|true|tetra|360|120"
            })
    void meshioAndVtkFindTheInitialField(String box, boolean simplex, String type, int cells, int points)
            throws Exception {
        requireReaders();
        Files.writeString(folder.resolve("case.toml"), """
                mesh = { cells = %s, simplex = %s }
                initial.phi = "0.6 - hypot(x - 0.1, y - 0.2, z - 0.3)"
                """.formatted(box, simplex));
        Command.meniscus(folder, Map.of(), "run", "case.toml", "-o", "out")
                .finish()
                .expect(0);

        JsonNode meshio = read("meshio");
        JsonNode vtk = read("vtk");
        assertEquals("[\"" + type + "\"]", meshio.get("types").toString());
        assertEquals(1, vtk.get("measure").asDouble(), 1e-12);
        for (JsonNode found : List.of(meshio, vtk)) {
            assertEquals(cells, found.get("cells").asInt());
            assertEquals(points, found.get("points").size());
            for (int i = 0; i < points; i++) {
                checkPoint(found, i);
            }
        }
    }

    /** With "direct", the cells of the snapshot share no points. */
    @ParameterizedTest
    @CsvSource({"2, direct, vtp", "3, direct, vtp", "3, projected-inverse-scaling, stl"})
    void vtkFindsAClosedInterfaceAroundTheBall(int dimension, String redistancer, String ending) throws Exception {
        requireReaders();
        Files.writeString(folder.resolve("case.toml"), """
                mesh.cells = %s
                initial.phi = "0.41 - hypot(x - 0.5, y - 0.5%s)"
                redistance.type = "%s"
                """.formatted(
                        Collections.nCopies(dimension, 20), dimension == 3 ? ", z - 0.5" : "", redistancer));
        Command.meniscus(folder, Map.of(), "run", "case.toml", "-o", "out")
                .finish()
                .expect(0);

        Path script = Command.CHECKOUT.resolve("itests/cli/src/test/python/read_interface.py");
        JsonNode found = new ObjectMapper()
                .readTree(new Command(folder, Map.of(), PYTHON, script.toString(), "out/interface_0000." + ending)
                        .finish()
                        .expect(0)
                        .out());
        double ball = Math.PI * Math.pow(0.41, dimension) * (dimension == 3 ? 4.0 / 3 : 1);
        assertEquals(ball, found.get("enclosed").asDouble(), 0.015 * ball);
        assertEquals(0, found.get("open").asInt());
    }

    private static void checkPoint(JsonNode found, int i) {
        JsonNode point = found.get("points").get(i);
        double phi = 0.6
                - Math.hypot(
                        Math.hypot(point.get(0).asDouble() - 0.1, point.get(1).asDouble() - 0.2),
                        point.get(2).asDouble() - 0.3);
        double phiHat = found.get("phi_hat").get(i).asDouble();
        assertEquals(phi, found.get("phi").get(i).asDouble(), 1e-14);
        assertEquals(Math.signum(phi), Math.signum(phiHat));
        assertEquals(
                0.5 + 0.5 * Math.sin(Math.PI / 2 * Math.max(-1, Math.min(1, phiHat))),
                found.get("heaviside").get(i).asDouble(),
                1e-12);
    }

    private JsonNode read(String reader) throws Exception {
        Path script = Command.CHECKOUT.resolve("itests/cli/src/test/python/read_vtu.py");
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            Path snapshot = files.filter(file -> file.toString().endsWith(".vtu"))
                    .findFirst()
                    .orElseThrow();
            return new ObjectMapper()
                    .readTree(new Command(folder, Map.of(), PYTHON, script.toString(), reader, snapshot.toString())
                            .finish()
                            .expect(0)
                            .out());
        }
    }

    private void requireReaders() throws Exception {
        Tools.require(folder, "python3-meshio and python3-vtk9", PYTHON + " -c 'import meshio, vtkmodules.vtkIOXML'");
    }
}

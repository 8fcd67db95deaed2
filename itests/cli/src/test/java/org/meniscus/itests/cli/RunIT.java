package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    static final String VORTEX = """
            mesh.cells = [21, 19]
            initial.phi = "0.15 - hypot(x - 0.5, y - 0.75)"
            velocity.u = ["cos(2*pi*t) * sin(2*pi*y) * sin(pi*x)^2", "-cos(2*pi*t) * sin(2*pi*x) * sin(pi*y)^2"]
            time = { end = 0.5, step = 0.025 }
            convection = { passes = 3, tolerance = 1e-12 }
            """;

    @TempDir
    Path folder;

    @Test
    void simdAndScalarKernelsAgreeWhileRunningSideBySide() throws Exception {
        Files.writeString(folder.resolve("the case.toml"), VORTEX);
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        String options = "-Djava.io.tmpdir=tmp";
        Command first =
                Command.meniscus(folder, Map.of("MENISCUS_JAVA_OPTS", options), "run", "the case.toml", "-o", "simd");
        Command second = Command.meniscus(
                folder,
                Map.of("MENISCUS_JAVA_OPTS", options, "MENISCUS_SIMD", "off"),
                "run",
                "the case.toml",
                "-o",
                "scalar");
        assertFalse(first.finish().expect(0).err().contains("scalar kernels"));
        assertEquals("", second.finish().expect(0).saying("scalar kernels").out());

        JsonNode simd = summary("simd");
        JsonNode scalar = summary("scalar");
        assertEquals("simd", simd.get("kernels").asText());
        assertEquals("scalar", scalar.get("kernels").asText());
        assertEquals(20, simd.get("steps").asInt());
        double error = simd.get("l1_heaviside").asDouble();
        assertTrue(error > 0 && error < 0.1 * Math.PI * 0.15 * 0.15, "the circle returns, but L1 is " + error);
        assertEquals(error, scalar.get("l1_heaviside").asDouble(), 1e-9);
        assertTrue(simd.get("max_volume_drift").asDouble() < 1e-12);
        try (Stream<Path> left = Files.list(temporary)) {
            assertEquals(List.of(), left.toList());
        }
    }

    @Test
    void badInputIsExitCodeTwo() throws Exception {
        Files.writeString(folder.resolve("case.toml"), VORTEX);
        Command.meniscus(folder, Map.of(), "run", "case.toml", "--set", "initial.phi=1 + sqr(x)")
                .finish()
                .expect(2)
                .saying("column 5");
        Command.meniscus(folder, Map.of("MENISCUS_SIMD", "no"), "list")
                .finish()
                .expect(2)
                .saying("on or off");
    }

    private JsonNode summary(String results) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(results).resolve("summary.json").toFile());
    }
}

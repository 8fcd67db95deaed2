package org.meniscus.mesh.gmsh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;

class FieldsTest {
    /** The square from −1 to 1 as one incomplete cell. */
    private static final String QUAD_8 = Samples.msh2(
            List.of("1 -1 -1 0", "2 1 -1 0", "3 1 1 0", "4 -1 1 0", "5 0 -1 0", "6 1 0 0", "7 0 1 0", "8 -1 0 0"),
            List.of("1 16 0 1 2 3 4 5 6 7 8"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"v22", "v41", "v41_binary", "shuffled_v22"})
    void valuesAreMatchedByTag(String variant) throws IOException {
        FieldValues phi = new GmshReader()
                .readField(Samples.file("nodedata_" + variant + ".msh"), "phi")
                .read(0);
        assertEquals(28, phi.values().length);
        for (int i = 0; i < 28; i++) {
            assertEquals(
                    Math.hypot(phi.positions()[3 * i] - 1, phi.positions()[3 * i + 1] - 0.5) - 0.3,
                    phi.values()[i],
                    1e-12);
        }
    }

    @Test
    void stepsAreReadInAnyOrder() throws IOException {
        Path file = Samples.file("nodedata_steps_v41.msh");
        FieldSeries series = new GmshReader().readField(file, "phi");
        assertArrayEquals(new double[] {0, 0.5, 1}, series.times());
        for (int step : new int[] {2, 0, 1}) {
            FieldValues phi = series.read(step);
            assertArrayEquals(
                    IntStream.range(0, 28)
                            .mapToDouble(i -> phi.positions()[3 * i] - step / 2.0)
                            .toArray(),
                    phi.values(),
                    1e-12);
        }
        FieldValues material = new GmshReader().readField(file, "material").read(0);
        assertTrue(material.inCells());
        assertArrayEquals(DoubleStream.generate(() -> 7).limit(38).toArray(), material.values());
    }

    @Test
    void partitionsAreJoinedAndNewNodesGetValues() throws IOException {
        String text = QUAD_8 + data(0, "1 5", "2 5", "3 5", "4 5", "5 4") + data(0, "5 4", "6 4", "7 4", "8 4");
        assertArrayEquals(new double[] {5, 5, 5, 5, 4, 4, 4, 4, 3}, read(text).values(), "3 + x² + y²");
    }

    @Test
    void faultsAreNamed() {
        assertRefused(QUAD_8 + data(0, "9 1"), "line 28: the field is on other nodes");
        assertRefused(QUAD_8 + data(0, "1 1") + data(0, "1 2"), "two values for tag 1");
        assertRefused(QUAD_8 + data(0, "1 1") + data(1, "1 2"), "steps 0 and 1 of \"f\" are both at time 0.0");
        assertRefused(QUAD_8 + data(0, "1 1").replace("NodeData", "ElementNodeData"), "save it as $NodeData");
        assertRefused(QUAD_8 + data(0, "1 1").replace("\"f\"", "\"g h\""), "known: g h");
    }

    @Test
    void mutationsAreReadOrRefused() throws IOException {
        Random random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text =
                    new StringBuilder(Samples.bytes(trial % 2 == 0 ? "nodedata_v41_binary.msh" : "nodedata_v22.msh"));
            int at = text.indexOf("$NodeData") + random.nextInt(80);
            text.replace(
                    at,
                    at + random.nextInt(3),
                    List.of("", "-", "9", "0", "99999999999", "\n", "\"", "\377")
                            .get(random.nextInt(8)));
            try {
                new GmshReader().readField(write(text.toString()), "phi").read(0);
            } catch (InputException e) {
                assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 100 && refused < 900, refused + " refused");
    }

    private static String data(int step, String... rows) {
        return "$NodeData\n1\n\"f\"\n1\n0\n3\n" + step + "\n1\n" + rows.length + "\n" + String.join("\n", rows)
                + "\n$EndNodeData\n";
    }

    private void assertRefused(String text, String cause) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".msh"), text, StandardCharsets.ISO_8859_1);
    }

    private FieldValues read(String text) throws IOException {
        return new GmshReader().readField(write(text), "f").read(0);
    }
}

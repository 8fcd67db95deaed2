package org.meniscus.mesh.gmsh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;

class MshFileTest {
    private static final List<String> NODES = List.of("9 5 5 0", "7 0 0 0", "10 1 0 0", "2 0 1 0");
    private static final String TRIANGLE =
            Samples.msh2(NODES, List.of("40 1 0 7 10", "41 2 0 7 10 2", "42 2 1 8 2 10 7"));

    @Test
    void keepsNodesInOrderAndLabelsCellsByTheirFirstTag() throws IOException {
        NodalMesh mesh = Samples.parse(TRIANGLE);
        assertEquals(4, mesh.nodeCount());
        assertArrayEquals(new double[] {5, 5, 0}, Samples.point(mesh, 0));
        assertEquals(1, mesh.cellCount());
        assertEquals(41, mesh.label(0));
        assertArrayEquals(
                new int[] {1, 2, 3},
                IntStream.range(0, 3).map(i -> mesh.node(0, i)).toArray());
    }

    @Test
    void readsAMarkedFileAndOneThatRepeatsItself() throws IOException {
        NodalMesh mesh = Samples.parse("\357\273\277" + TRIANGLE + TRIANGLE);
        assertEquals(4, mesh.nodeCount());
        assertArrayEquals(Samples.geometry(Samples.parse(TRIANGLE)), Samples.geometry(mesh));
    }

    @Test
    void readsEntriesThatShareALineOrSpanSeveral() throws IOException {
        double[] expected = Samples.geometry(Samples.parse(TRIANGLE));
        assertArrayEquals(expected, Samples.geometry(Samples.parse(TRIANGLE.replace('\n', ' '))));
        assertArrayEquals(expected, Samples.geometry(Samples.parse(TRIANGLE.replace(' ', '\n'))));
    }

    @Test
    void aScriptInALongLeadingCommentIsNotTakenForTheFile() throws IOException {
        String comment = "$Comments\n" + "Point(1) = {0, 0, 0};\n".repeat(500) + "$EndComments\n";
        assertEquals(1, Samples.parse(comment + TRIANGLE).cellCount());
    }

    @Test
    void readsAFileOfManyBuffersWithSparseTags() throws IOException {
        int count = 20_000;
        NodalMesh mesh = Samples.parse(Samples.msh2(
                IntStream.range(0, count + 2)
                        .mapToObj(i -> ((long) i << 32) + " " + i / 7.0 + " " + i % 2 + " 0")
                        .toList(),
                IntStream.range(0, count)
                        .mapToObj(i -> i + " 2 0 " + ((long) i << 32) + " " + ((i + 1L) << 32) + " " + ((i + 2L) << 32))
                        .toList()));
        assertEquals(count, mesh.cellCount());
        for (int cell = 0; cell < count; cell++) {
            assertEquals((cell + 2) / 7.0, mesh.coordinate(mesh.node(cell, 2), 0));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsTheSizesOfA32BitMachine(boolean isBigEndian) throws IOException {
        ByteOrder order = isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        double[] corners = {0, 0, 0, 1, 0, 0, 0, 0.1, 0};
        byte[] reals = new byte[Double.BYTES * corners.length];
        ByteBuffer.wrap(reals).order(order).asDoubleBuffer().put(corners);
        NodalMesh mesh = Samples.parse("$MeshFormat\n4.1 1 4\n" + integers(order, 1) + "\n$EndMeshFormat\n$Nodes\n"
                + integers(order, 1, 3, 1, 3, 2, 1, 0, 3, 1, 2, 3) + new String(reals, StandardCharsets.ISO_8859_1)
                + "\n$EndNodes\n$Elements\n" + integers(order, 1, 1, -1, -1, 2, 1, 2, 1, -1, 1, 2, 3)
                + "\n$EndElements\n");
        assertArrayEquals(corners, Samples.geometry(mesh));
        assertEquals(0xffffffffL, mesh.label(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7 0 0 0       | 7 0 0 0 0                  | line 8: a number is missing or extra on line 7
            7 0 0 0       | 7 0 0                      | line 8: a number is missing or extra on line 7
            7 0 0 0       | 7 0 1f 0                   | line 7: "1f" is not a number
            7 0 0 0       | 7.5 0 0 0                  | line 7: "7.5" is not a whole number
            7 0 0 0       | 9223372036854775808 0 0 0  | line 7: "9223372036854775808" is too large
            Nodes\\n4     | Nodes\\n3                  | line 9: expected $EndNodes but found "2"
            Nodes\\n4     | Nodes\\n5                  | line 10: "$EndNodes" is not a whole number: the section holds less
            Nodes\\n4     | Nodes\\n-4                 | line 5: $Nodes announces -4 entries
            2.2 0 8       | 2.2 1 8                    | byte 24: the header says binary
            """)
    void namesTheLineAndTheCause(String good, String bad, String expected) {
        String text = TRIANGLE.replace(good.translateEscapes(), bad.translateEscapes());
        String message =
                assertThrows(InputException.class, () -> Samples.parse(text)).getMessage();
        assertTrue(message.startsWith(expected), message);
    }

    @Test
    void realNumbersAreRoundedCorrectly() throws IOException {
        Random random = new Random(1);
        List<String> words =
                new ArrayList<>(List.of("-0", "+.5", "5.", "9007199254740993", "900719925474099.3", "1e-320"));
        for (int i = 0; i < 20_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-10, 10));
            words.add(String.format(Locale.ROOT, "%." + random.nextInt(1, 26) + (i % 4 == 0 ? "g" : "f"), value));
        }
        Numbers numbers = new TextNumbers(Samples.source(String.join(" ", words) + "\n"));
        for (String word : words) {
            assertEquals(Double.parseDouble(word), numbers.real(), word);
        }
    }

    private static String integers(ByteOrder order, int... values) {
        byte[] bytes = new byte[Integer.BYTES * values.length];
        ByteBuffer.wrap(bytes).order(order).asIntBuffer().put(values);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}

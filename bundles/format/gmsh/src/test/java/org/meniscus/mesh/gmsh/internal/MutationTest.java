package org.meniscus.mesh.gmsh.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;

/** A damaged file gives a mesh or a refusal. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int MUTANTS_PER_FILE = 80;
    private static final List<String> INSERTS = List.of(
            "-",
            "0",
            "9",
            " ",
            "\n",
            ".",
            "e",
            "$",
            "nan",
            "1e308",
            "2147483648",
            "99999999999999999999",
            "\377\377\377\177",
            "\0\0\0\0",
            "$Nodes\n",
            "$EndElements\n");

    static List<String> files() throws IOException {
        return Files.readAllLines(Samples.file("expected.tsv")).stream()
                .skip(1)
                .map(row -> row.substring(0, row.indexOf('\t')))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesAMeshOrOneLineOfRefusal(String name) throws IOException {
        String original = Samples.bytes(name);
        Random random = new Random(name.hashCode());
        for (int i = 0; i < MUTANTS_PER_FILE; i++) {
            StringBuilder mutant = new StringBuilder(original);
            do {
                mutate(mutant, random);
            } while (random.nextInt(3) == 0);
            try {
                assertTrue(Arrays.stream(Samples.geometry(Samples.parse(mutant.toString())))
                        .allMatch(Double::isFinite));
            } catch (InputException e) {
                assertTrue(e.getMessage().matches("(line|byte) \\d+: [ -~]{1,250}"), e.getMessage());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"format_tri_v22_ascii", "format_tri_v22_binary", "format_tri_v40_ascii", "format_tri_v41_binary"
            })
    void aFileCutAnywhereIsRefused(String name) throws IOException {
        String whole = Samples.bytes(name + ".msh").stripTrailing();
        for (int length = 0; length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThrows(InputException.class, () -> Samples.parse(cut));
        }
    }

    private static void mutate(StringBuilder bytes, Random random) {
        int at = random.nextInt(bytes.length() + 1);
        int end = Math.min(bytes.length(), at + random.nextInt(40));
        String insert = INSERTS.get(random.nextInt(INSERTS.size()));
        switch (random.nextInt(5)) {
            case 0 -> bytes.replace(at, at + 1, Character.toString(random.nextInt(256)));
            case 1 -> bytes.replace(at, at + insert.length(), insert);
            case 2 -> bytes.insert(at, insert);
            case 3 -> bytes.insert(at, bytes.substring(at, end));
            default -> bytes.delete(at, end);
        }
    }
}

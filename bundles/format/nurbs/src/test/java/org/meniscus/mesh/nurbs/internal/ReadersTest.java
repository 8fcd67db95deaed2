package org.meniscus.mesh.nurbs.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh;

class ReadersTest {
    private static final Map<String, String> SAMPLES =
            Map.of("mfem", Samples.MFEM, "patches", Samples.MFEM_PATCHES, "geopdes", Samples.GEOPDES);

    @TempDir
    Path folder;

    @Test
    void aPatchThatRunsAgainstItsEdgesHasMirroredKnots() throws IOException {
        List<String> warnings = new ArrayList<>();
        SplineMesh mesh = Samples.read(folder, Samples.MFEM, warnings::add);
        Patch turned = mesh.patches().get(1);
        assertArrayEquals(
                new double[] {2, 1, 0, 1, 1, 0, 2, 0.25, 0, 1, 0.25, 0, 2, 0, 0, 1, 0, 0}, Samples.points(turned));
        assertEquals(0.75, turned.knots().get(1).knot(2) - turned.knots().get(1).knot(0));
        assertEquals(9, mesh.vertexCount());
        assertEquals(
                List.of(folder.resolve("sample") + ": line 20: \"spacing\" is not used; refine halves each knot span"),
                warnings);
    }

    @Test
    void weightedCoordinatesAreDividedByTheirWeights() throws IOException {
        String geopdes = "2 3 1\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 2 0 2\n0 0 1 2\n0 0 3 6\n1 2 1 2\n";
        for (String text : List.of(Samples.MFEM_PATCHES, geopdes)) {
            SplineMesh mesh = Samples.read(folder, text);
            assertArrayEquals(
                    new double[] {0, 0, 0, 1, 0, 0, 0, 1, 3, 1, 1, 3},
                    Samples.points(mesh.patches().get(0)));
            assertEquals(3, mesh.ambientDimension());
        }
    }

    @ParameterizedTest
    @CsvSource({"2.1, 2 2 2 1 1", "2.1, 2 2 2 1", "0.7, 2 2 1 1", "0.6, 2 2 1"})
    void theVersionTellsWhatTheCountsAre(String version, String counts) throws IOException {
        String text = Samples.GEOPDES
                .replace("2.1", version)
                .replace("2 2 2 1 1", counts)
                .replace("\n", "\r\n");
        SplineMesh mesh = Samples.read(folder, version.equals("0.6") ? text.replaceAll("PATCH.*", "") : text);
        assertEquals(2, mesh.cellCount());
        assertEquals(6, mesh.vertexCount());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mfem    | NURBS mesh    | mesh                   | 1  | this MFEM mesh is not NURBS
            mfem    | NURBS mesh    | NURBS NC-patch mesh    | 1  | expected "MFEM NURBS mesh v1.0" or v1.1
            mfem    | elements 2    | elements 2000000000000 | 3  | 2000000000000 elements cannot fit
            mfem    | 5 4 1 2       | 6 4 1 2                | 5  | there is no vertex 6
            mfem    | 1 2 5         | 0 2 5                  | 5  | opposite edges
            mfem    | 1 2 5         | 1 0 5                  | 5  | the element's edge [2, 5] is not listed
            mfem    | 1 2 5         | 2 2 5                  | 15 | there is no knot vector 2
            mfem    | 0 0.25 1 1    | 0 1.25 1 1             | 19 | knot 4 is 1.0
            mfem    | weights 1     | periodic 1             | 22 | periodic meshes
            mfem    | weights 1     | weights -1             | 22 | a weight must be above 0
            mfem    | 0.25 0.25 0.25| 0.25 0.25              | 28 | the file ends before a coordinate
            mfem    | 0.25 0.25 0.25| 0.25 0.25 0.25 7       | 28 | expected the end of the file
            patches | 2 2 6 2       | 2 2 6,5 2              | 18 | expected a coordinate
            geopdes | 2 2 2 1 1     | 2 2 999999999 1 1      | 2  | 999999999 patches
            geopdes | 2 2 2 1 1     | 2 2 2 0 1              | 19 | there is more than
            geopdes | 0 2 0 2       | 0 2 0                  | 8  | the x coordinates of patch 1 are 4 numbers
            geopdes | 0 2 0 2       | 0 2 0 NaN              | 8  | expected the x coordinates
            geopdes | 2 1 2 1       | 2 1.1 2 1              | 20 | side 2 of patch 1 and side 2 of patch 2 do not conform
            """)
    void faultsAreNamedWithTheirLine(String sample, String from, String to, int line, String cause) {
        String text = SAMPLES.get(sample).replace(from, to);
        String message = assertThrows(InputException.class, () -> Samples.read(folder, text))
                .getMessage();
        assertTrue(message.startsWith(folder.resolve("sample") + ": line " + line + ": " + cause), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mfem", "patches", "geopdes", "cubes"})
    void aDamagedFileIsReadOrRefusedWithItsLine(String sample) throws IOException {
        String[] others = {
            "", "0", "1", "2", "3", "5", "-1", "0.5", "1e308", "1e-320", "2147483647", "#", "\n", "x", "1 1"
        };
        String sound = SAMPLES.getOrDefault(sample, new TwoCubes(new SplittableRandom(1)).text());
        SplittableRandom random = new SplittableRandom(7);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            String[] words = sound.split("(?<=\\s)", -1);
            for (int left = random.nextInt(1, 3); left > 0; left--) {
                words[random.nextInt(Math.min(words.length, 300))] = others[random.nextInt(others.length)] + " ";
            }
            String text = String.join("", words);
            try {
                assertTrue(Samples.read(
                                        folder,
                                        trial % 10 == 0 ? text.substring(0, random.nextInt(text.length())) : text)
                                .vertexCount()
                        >= 4);
            } catch (InputException e) {
                assertTrue(e.getMessage().startsWith(folder.resolve("sample") + ": line "), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 250, "refused " + refused);
    }

    @Test
    void edgesAndFacesAreFoundHoweverThePatchesAreTurned() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 200; trial++) {
            TwoCubes cubes = new TwoCubes(random);
            SplineMesh mesh = Samples.read(folder, cubes.text());
            for (int patch = 0; patch < 2; patch++) {
                assertArrayEquals(
                        cubes.points(patch), Samples.points(mesh.patches().get(patch)));
            }
            assertEquals(7 * 5 * 6, mesh.vertexCount());
        }
    }
}

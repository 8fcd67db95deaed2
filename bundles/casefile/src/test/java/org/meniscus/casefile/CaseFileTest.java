package org.meniscus.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.InputException;

class CaseFileTest {
    private static final String CASE = """
            [mesh]
            cells = [4, 4] # größe
            [initial]
            phi = "x - 0.5"
            [time]
            end = 8.0
            step = 0.5
            [convection]
            type = "supg"
            capturing = 1
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Case read(byte[] bytes, String... overrides) throws IOException {
        Path file = Files.write(folder.resolve("case.toml"), bytes);
        return CaseFile.read(file, List.of(overrides), NamedServices.catalog(), warnings::add);
    }

    private Case read(String text, String... overrides) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8), overrides);
    }

    private void assertRefused(String start, String text, String... overrides) {
        String message = assertThrows(InputException.class, () -> read(text, overrides))
                .getMessage()
                .replace(folder + "/", "");
        assertTrue(message.startsWith(start), message);
    }

    @Test
    void resolvesDefaults() throws IOException {
        Map<String, Object> resolved = new HashMap<>(read(CASE).asMap());
        assertEquals(Map.of("type", "none"), resolved.remove("reinitialize"));
        assertEquals(
                Map.of(
                        "mesh",
                        Map.of("type", "box", "cells", List.of(4, 4)),
                        "space",
                        Map.of("type", "lagrange", "degree", 1),
                        "initial",
                        Map.of("type", "formula", "phi", "x - 0.5"),
                        "velocity",
                        Map.of("type", "formula"),
                        "time",
                        Map.of("end", 8.0, "step", 0.5),
                        "convection",
                        Map.of("type", "supg", "capturing", 1.0),
                        "redistance",
                        Map.of("type", "projected-inverse-scaling"),
                        "volume",
                        Map.of("type", "smoothed"),
                        "heaviside",
                        Map.of("width", 1.0, "confined", true),
                        "output",
                        Map.of(
                                "observers",
                                List.of("vtk", "report"),
                                "vtk",
                                Map.of("compress", true),
                                "report",
                                Map.of())),
                resolved);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsWhatEditorsSave(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + CASE.replace("\n", "\r\n");
        assertEquals(
                read(CASE).asMap(),
                read(text.getBytes(Charset.forName(encoding))).asMap());
    }

    @Test
    void readsWhatPeopleType() throws IOException {
        String typed = CASE.replace("[time]", "[Time]")
                .replace("end = 8.0", "END = 8")
                .replace("supg", "SUPG")
                .replace("[4, 4]", "[4.0, 4]");
        assertEquals(read(CASE).asMap(), read(typed).asMap());
        assertEquals(
                Map.of("type", "formula", "u", List.of("1", "-0.5")),
                read(CASE + "[velocity]\nu = [1, -0.5]").asMap().get("velocity"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            capturing | captring | 'case.toml:10: [convection]: unknown key "captring"; the nearest is "capturing"'
            supg | spug | 'case.toml:9: convection.type: unknown convection "spug"; the nearest is "supg"'
            [time] | [tiem] | 'case.toml:5: unknown section "tiem"; the nearest is "time"'
            [time] | [[time]] | case.toml:5: time: a case has no lists of tables
            0.5" | 0.5 +* y" | 'case.toml:4: initial.phi: '
            8.0 | 8,0 | case.toml:6:8: not valid TOML
            8.0 | nan | case.toml:6: time.end: must be a number, at least 0, but is NaN
            end = 8.0 | '' | case.toml:5: time.end is required
            step = 0.5 | END = 1 | case.toml:7: time.end is also given at case.toml:6
            step = 0.5 | step = 1e-12 | case.toml:7: time.step: gives more steps than the limit
            [mesh] | '' | case.toml:2: cells: a key must stand below its section
            cells = [4, 4] | file = "gone.alpha" | 'case.toml:2: mesh.file: gone.alpha: cannot be read: no such file'
            """)
    void namesThePlaceAndTheCause(String good, String bad, String start) {
        assertRefused(start, CASE.replace(good, bad));
    }

    @Test
    void refusesWhatIsPastItsLimits() {
        assertRefused("case.toml: the file is larger than the limit of 1 MiB", CASE + " ".repeat(1 << 20));
        assertRefused("case.toml:11:", CASE + "a = " + "[".repeat(100_000));
        assertRefused("case.toml:11:", CASE + "a.".repeat(20_000) + "a = 1");
    }

    @Test
    void overridesAreTomlOrElseText() throws IOException {
        Case read = read(
                CASE, "mesh.cells=[2,3]", "initial.phi=1 - y", "Output.vtk.compress=false", "time.end=1", "time.end=2");
        assertEquals(List.of(2, 3), read.mesh().choice().settings().asMap().get("cells"));
        assertEquals(Map.of("type", "formula", "phi", "1 - y"), read.asMap().get("initial"));
        assertEquals(
                Map.of("compress", false),
                read.output().observers().get(0).settings().asMap());
        assertEquals(2, read.time().end());
        assertRefused("--set: [time]: unknown key \"stpe\"; the nearest is \"step\"", CASE, "time.stpe=1");
        assertRefused("--set step=1: expected section.key=value", CASE, "step=1");
        assertRefused("--set: velocity.u, component 2: ", CASE, "velocity.u=['x', 'y +']");
    }

    @Test
    void anOverrideDisplacesWhatItExcludes() throws IOException {
        assertEquals(
                new Case.Time(0, 8, Optional.empty(), 2),
                read(CASE, "time.cfl=2").time());
        assertRefused("--set: time.cfl: give either step or cfl", CASE, "time.cfl=2", "time.step=1");
        assertEquals(
                Map.of("type", "other"),
                read(CASE, "convection.type=other").asMap().get("convection"));
        assertEquals(1, warnings.size());
        assertRefused("case.toml:10: [convection]: unknown key", CASE.replace("supg", "other"));
    }

    @Test
    void choosesTheReaderByTypeThenContentsThenEnding() throws IOException {
        String text = CASE.replace("cells = [4, 4]", "file = 'mesh.BETA'");
        Path mesh = Files.writeString(folder.resolve("mesh.BETA"), "alpha");
        assertEquals("beta", read(text, "mesh.type=beta").mesh().choice().name());
        assertEquals(
                Map.of("refine", 2),
                read(text, "mesh.refine=2").mesh().choice().settings().asMap());
        Files.writeString(mesh, "neither");
        assertEquals("beta", read(text).mesh().choice().name());
        assertEquals(Optional.of(mesh), read(CASE, "mesh.file=mesh.BETA").mesh().file());
    }
}

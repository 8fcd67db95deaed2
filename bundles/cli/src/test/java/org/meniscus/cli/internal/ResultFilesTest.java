package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFilesTest {
    private static final String CUBE = "[mesh]\ncells = [4, 4, 4]\n[initial]\nphi = \"0.4 - x\"\n";

    @TempDir
    Path folder;

    private Invocation run(String text, String... options) throws IOException {
        Path caseFile = Files.writeString(folder.resolve("case.toml"), text);
        return Invocation.of(Stream.concat(Stream.of("run", caseFile, "-o", folder.resolve("out")), Stream.of(options))
                .toArray());
    }

    @Test
    void overwriteRemovesTheInterfaceFiles() throws IOException {
        List<Path> files = Stream.of("interface.pvd", "interface_0000.vtp", "interface_0000.stl")
                .map(folder.resolve("out")::resolve)
                .toList();
        run(CUBE).assertDone();
        assertTrue(files.stream().allMatch(Files::exists));
        run(CUBE, "--overwrite", "--set", "output.vtk.interface=false").assertDone();
        assertFalse(files.stream().anyMatch(Files::exists));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Collection\"><Collection><DataSet file=\"%s\"/></Collection>",
                "PUnstructuredGrid\"><PUnstructuredGrid><Piece Source=\"%s\"/></PUnstructuredGrid>"
            })
    void fileThatAnInputNamesIsNotReplaced(String index) throws IOException {
        run(CUBE).assertDone();
        Path snapshot = folder.resolve("out/fields_0000.vtu");
        byte[] before = Files.readAllBytes(snapshot);
        Path series = Files.writeString(
                folder.resolve("series"),
                "<VTKFile type=\"" + index.replace("%s", "out/fields_0000.vtu") + "</VTKFile>");

        run("[mesh]\nfile = \"series\"\n[initial]\nphi = \"y - 0.3\"\n", "--overwrite")
                .assertRefused("fields_0000.vtu: is an input");
        run(CUBE.replace("phi = \"0.4 - x\"", "field = \"phi\"\nfile = \"series\""), "--overwrite")
                .assertRefused("fields_0000.vtu: is an input");
        Invocation.of("redistance", series, "--field", "phi", "-o", snapshot, "--overwrite")
                .assertRefused("is a part of the input");
        assertArrayEquals(before, Files.readAllBytes(snapshot));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lagrange", "nurbs"})
    void failureOfTheInitialStateNamesItsPlace(String space) throws IOException {
        Invocation run = run(CUBE.replace("0.4 - x", "1e300 - x"), "--set", "space.type=" + space);
        assertEquals(1, run.exitCode());
        assertTrue(run.err().matches("(?s).*case.toml.*initial.*cannot be redistanced.*"), run.err());
    }
}

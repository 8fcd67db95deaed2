package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitTest {
    private static final Path GMSH = Path.of("../format/gmsh/src/test/resources/meshes");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"../../examples/meshes/square-tri-20.msh", "../../examples/meshes/annulus.txt"})
    void dropLiesInTheMeshAndTheFlowBringsItBack(String mesh) throws IOException {
        double[] areas = run(Path.of(mesh), "sharp_volume");
        String text = Files.readString(folder.resolve("new/case.toml"));
        double radius = Double.parseDouble(text.replaceFirst("(?s).*phi = \"(\\S+).*", "$1"));
        assertEquals(1, areas[0] / (Math.PI * radius * radius), 0.05);
        Invocation.of("run", folder.resolve("new/case.toml"), "-o", folder.resolve("half"), "--set", "time.end=0.5")
                .assertDone();
        assertTrue(change("half") > areas[0]);
        assertTrue(change("out") < change("half") / 3);
    }

    private double change(String run) throws IOException {
        return new Invocation(0, Files.readString(folder.resolve(run).resolve("summary.json")), "")
                .number("l1_heaviside");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell_hex_v41.msh",
                "cell_mixed_hex_prism_pyramid_tet_v41.msh",
                "curved_tri6_v41.msh",
                "micrometres_v41.msh",
                "millimetres_far_v22.msh",
                "plane_tilted_v41.msh",
                "plane_z5_v41.msh",
                "only_boundary_faces_v41.msh"
            })
    void caseRunsAsItIs(String mesh) throws IOException {
        assertTrue(run(GMSH.resolve(mesh), "sharp_volume")[0] > 0);
    }

    @Test
    void nameOfAVtuFileStaysText() throws IOException {
        Path mesh = Files.copy(
                Path.of("../format/vtk/src/test/resources/grids/plate_ascii.vtu"), folder.resolve("a \"b\\%s\n.vtu"));
        assertTrue(run(mesh, "volume")[0] > 0);
    }

    private double[] run(Path mesh, String column) throws IOException {
        Path caseFile = folder.resolve("new/case.toml");
        Invocation.of("init", mesh, "-o", caseFile).assertDone();
        Invocation.of("run", caseFile, "-o", folder.resolve("out")).assertDone();
        return Invocation.column(folder.resolve("out/history.csv"), column);
    }

    @Test
    void replacesNothingUnasked() throws IOException {
        Path caseFile = Files.writeString(folder.resolve("case.toml"), "mine");
        Invocation.of("init", "annulus", "-o", caseFile).assertRefused("--overwrite");
        assertEquals("mine", Files.readString(caseFile));
        assertFalse(Files.exists(folder.resolve("meshes")));
        Invocation.of("init", "annulus", "-o", caseFile, "--overwrite").assertDone();
        Invocation.of("init", "annulus", "-o", folder.resolve("second.toml")).assertDone();

        Path mesh = Files.writeString(folder.resolve("meshes/annulus.txt"), "mine");
        Invocation.of("init", "annulus", "-o", folder.resolve("third.toml")).assertRefused("annulus.txt: exists");
        assertEquals("mine", Files.readString(mesh));
    }

    @Test
    void refusesWhatIsNeitherMeshNorExample() {
        Path caseFile = folder.resolve("case.toml");
        Invocation.of("init", "vortx", "-o", caseFile).assertRefused("the nearest is \"vortex\"");
        Invocation.of("init", GMSH.resolve("bad_bowtie_quad_v22.msh"), "-o", caseFile)
                .assertRefused("bad_bowtie");
        assertFalse(Files.exists(caseFile));
    }

    @Test
    void bashCompletesCommandsOptionsAndFiles() throws Exception {
        Files.writeString(
                folder.resolve("completion"), Invocation.of("completion").out());
        Files.createFile(folder.resolve("tank.toml"));
        Process bash =
                new ProcessBuilder("bash", "-c", """
                source ./completion
                try() { COMP_WORDS=(meniscus "$@"); COMP_CWORD=$#; COMP_LINE="meniscus $*"; _complete_meniscus; echo $COMPREPLY; }
                try redi; try run --resu; try run ta
                """).directory(folder.toFile()).start();
        assertEquals(
                "redistance\n--resume\ntank.toml\n",
                new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}

package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundariesTest {
    private static final Path MESHES =
            Path.of("../format/gmsh/src/test/resources/meshes").toAbsolutePath();

    private static final String CHANNEL = """
            [mesh]
            cells = [16, 16]
            [initial]
            phi = "0.5 - y"
            [velocity]
            u = ["1", "0"]
            [time]
            end = 0.25
            [volume]
            type = "sharp"
            [output]
            observers = []
            """;

    @TempDir
    Path folder;

    private Invocation run(String boundary, String... overrides) throws IOException {
        List<Object> words = new ArrayList<>(List.of(
                "run",
                Files.writeString(folder.resolve("case.toml"), CHANNEL + boundary),
                "-o",
                folder.resolve("out"),
                "--overwrite"));
        Arrays.stream(overrides).forEach(key -> words.addAll(List.of("--set", key)));
        return Invocation.of(words.toArray());
    }

    private double figure(String key) throws IOException {
        return new Invocation(0, Files.readString(folder.resolve("out/summary.json")), "").number(key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"supg", "flow-map"})
    void eachPartHasItsOwnInflowAndTheLaterClaimHolds(String convection) throws IOException {
        run("""
                [boundary]
                type = "wall"
                [boundary.XMIN]
                inflow = "0.5 - y"
                [boundary.inflow]
                where = "(x < 0.01) * (y > 0.75)"
                type = "inlet"
                inflow = "0.25"
                [boundary.xmax]
                """, "convection.type=" + convection).assertDone();
        assertEquals(0.25 * 0.75, figure("in"), 1e-12);
        assertEquals(0.25 * 0.5, figure("out"), 0.01);
    }

    @Test
    void faultsNameTheirPlace() throws IOException {
        run("[boundary.xmni]\n")
                .assertRefused("case.toml:13: [boundary.xmni]: unknown boundary \"xmni\"; the nearest is \"xmin\"");
        run("[boundary.a]\nwhere = \"x > 2\"\n").assertRefused("claims no side");
        run("[boundary.xmin]\n[boundary.all]\nwhere = 1\n")
                .assertRefused("[boundary.xmin]: later tables claim all its sides");
        run("[boundary.a]\nwhere = \"t\"\n").assertRefused("boundary.a.where: must not depend on t");
        run("[boundary]\ntype = \"inlet\"\n").assertRefused("boundary.type: unknown type \"inlet\"");
        run("[boundary.xmin]\nu = [1, 0]\n").assertRefused("only an inlet takes a velocity");
        run("[boundary.xmin]\ninflow = \"sqrt(y - 0.5)\"\n").assertRefused("boundary.xmin.inflow: is NaN at x = 0.0");
        run("", "initial.fraction=true", "initial.phi=100*y").assertRefused("a volume fraction lies between 0 and 1");
        run("", "velocity.u=x").assertRefused("--set: velocity.u: must be a list of 2 or 3 formulas");
        run("", "initial.fraction=true", "initial.level=0.5").assertRefused("give either fraction or level");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial.phi=y+1                                    | never negative
            initial.phi=0.01-abs(y-0.53)                       | too coarse
            initial.phi=max(0.3-y,0.01-abs(y-0.75))            | no whole cell
            initial.phi=max(0.3-y,0.02-hypot(x-0.53,y-0.78))   | no whole cell
            initial.phi=max(0,0.3-y)                           | initial.fraction
            initial.phi=0.001-x                                | boundary.inflow
            initial.phi=exp(40*y)-exp(20)                      | limit it in initial.phi
            time.step=0.25                                     | time.step
            """)
    void doubtfulInputIsWarnedOfOnce(String key, String advice) throws IOException {
        Invocation run = run("", key);
        run.assertDone();
        assertTrue(run.err().lines().anyMatch(line -> line.startsWith("warning") && line.contains(advice)), run.err());
        assertEquals(run.err().lines().count(), run.err().lines().distinct().count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5-y", "y-0.5", "0.3+0.2*x-y", "sign(0.47-y)", "0.2-max(abs(x-0.5),abs(y-0.5))"})
    void soundInputIsNotWarnedOf(String phi) throws IOException {
        Invocation run = run("", "initial.phi=" + phi);
        assertTrue(run.err().contains("Volume of phi > 0") && !run.err().contains("warning"), run.err());
    }

    @Test
    void anInletWithoutAnOutletOrWithoutEffectIsWarnedOf() throws IOException {
        assertTrue(run("[boundary]\ntype = \"wall\"\n[boundary.xmin]\n").err().contains("the flow must end at a wall"));
        assertTrue(run("[boundary.xmax]\ninflow = 1\n", "initial.phi=-1").err().contains("only one fluid"));
    }

    @Test
    void aLevelAndAFractionGiveTheirVolumes() throws IOException {
        run("", "initial.phi=y^2", "initial.level=0.25").assertDone();
        assertEquals(0.5, figure("start"), 1e-12);
        run("", "initial.phi=(y<0.25)+0.5*(y>=0.25)*(y<0.3125)", "initial.fraction=true")
                .assertDone();
        assertEquals(0.28125, figure("start"), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"supg", "flow-map"})
    void aJetIntoAnEmptyDomainKeepsItsWidth(String convection) throws IOException {
        Path probes =
                Files.writeString(folder.resolve("points.csv"), "x,y\n0.42,0.5\n0.42,0.58\n0.42,0.63\n0.56,0.5\n");
        run(
                        "[boundary]\ninflow = \"0.1 - abs(y - 0.5)\"\n",
                        "initial.phi=-1",
                        "mesh.cells=32",
                        "time.end=0.5",
                        "convection.type=" + convection,
                        "output.probes=" + probes)
                .assertDone();
        assertArrayEquals(
                new double[] {1, 1, -1, -1},
                Arrays.stream(Invocation.column(folder.resolve("out/probes.csv"), "phi"))
                        .map(Math::signum)
                        .toArray());
        assertEquals(0.1, figure("end"), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "v22_ascii",
                "v22_binary",
                "v40_ascii",
                "v40_binary",
                "v41_ascii",
                "v41_binary",
                "v41_binary_bigendian"
            })
    void everyGmshFormatNamesItsBoundary(String format) {
        Invocation survey = Invocation.of("mesh", MESHES.resolve("format_tri_" + format + ".msh"));
        assertTrue(
                survey.out().lines().anyMatch(line -> line.matches("boundaries +bottom 5, right 3, top 5, left 3")),
                survey.out() + survey.err());
    }
}

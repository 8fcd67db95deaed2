package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a solver's files to a run: fields on other meshes, meshes one cell thick, late starts, and {@code init}. */
class SolverFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Invocation run(String text, String... options) throws IOException {
        write("points.csv", "x,y\n0.7,0.3\n0.45,0.8\n");
        return Invocation.of(Stream.concat(
                        Stream.of(
                                "run",
                                write("case.toml", text + "\noutput.probes = 'points.csv'"),
                                "-o",
                                folder.resolve("out")),
                        Stream.of(options))
                .toArray());
    }

    private double[] result(String file, String column) throws IOException {
        return Invocation.column(folder.resolve("out").resolve(file), column);
    }

    /** Writes a slab of 8 × 8 cells as OpenFOAM would: a turning flow, water below y = 0.5, and one patch. */
    private Path slab(String... times) throws IOException {
        String velocity = IntStream.range(0, 162)
                .mapToObj(i -> {
                    double x = Math.PI * (i % 9) / 8;
                    double y = Math.PI * Math.floorDiv(i % 81, 9) / 8;
                    return Math.sin(x) * Math.cos(y) + " " + -Math.cos(x) * Math.sin(y) + " 0 ";
                })
                .collect(Collectors.joining());
        write("internal.vti", """
                <VTKFile type="ImageData"><ImageData Spacing="0.125 0.125 0.3"><Piece Extent="0 8 0 8 0 1">
                <PointData><DataArray type="Float64" Name="U" NumberOfComponents="3">%s</DataArray></PointData>
                <CellData><DataArray type="Float32" Name="alpha.water">%s</DataArray></CellData></Piece></ImageData></VTKFile>
                """.formatted(velocity, "1 ".repeat(32) + "0 ".repeat(32)));
        write(
                "lid.vti",
                "<VTKFile type='ImageData'><ImageData Spacing='0.125 0.125 0.3'><Piece Extent='0 8 8 8 0 1'/></ImageData></VTKFile>");
        write("flow.vtm", """
                <VTKFile type='vtkMultiBlockDataSet'><vtkMultiBlockDataSet><DataSet name='internal' file='internal.vti'/>
                <Block name='boundary'><DataSet name='the lid' file='lid.vti'/></Block></vtkMultiBlockDataSet></VTKFile>
                """);
        return write(
                "flow.vtm.series",
                Stream.of(times)
                        .map(time -> "{\"name\": \"flow.vtm\", \"time\": " + time + "}")
                        .collect(Collectors.joining(",", "{\"file-series-version\": \"1.0\", \"files\": [", "]}")));
    }

    @Test
    void meshListsFieldsTimesAndPatchesAndInitUsesThem() throws IOException {
        Path series = slab("2", "2.1", "2.25");
        String listing = Invocation.of("mesh", series).out();
        Stream.of("the lid 8", "U (point, 3)", "alpha.water (cell, 1)", "[2.0, 2.1, 2.25]")
                .forEach(fact -> assertTrue(listing.contains(fact), listing));
        Path file = folder.resolve("made.toml");
        Invocation.of("init", series, "-o", file).assertDone();
        String text = Files.readString(file);
        Stream.of(
                        "flatten = true",
                        "fraction = true",
                        "[boundary]\ntype = \"wall\"",
                        "[boundary.\"the lid\"]\ntype = \"wall\"")
                .forEach(line -> assertTrue(text.contains(line), text));
        Invocation.of("run", file, "-o", folder.resolve("out")).assertDone();
        double[] times = result("history.csv", "time");
        assertEquals(List.of(2.0, 2.25), List.of(times[0], times[times.length - 1]));
        Arrays.stream(result("history.csv", "sharp_volume")).forEach(area -> assertEquals(0.5, area, 1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.cells = [3, 5]",
                "mesh = {cells = [13, 11], simplex = true}\nspace.degree = 2",
                "mesh.cells = [9, 7]\nspace = {type = 'nurbs', degree = 2}"
            })
    void linearFieldsOnAnotherMeshAreExactAndASeriesSetsTheStart(String mesh) throws IOException {
        write("phi.vtu", new Plate(4, 1).vtu("Float64", false, (x, y, t) -> new double[] {x - 0.5}, 0));
        write("flow.msh", new Plate(7, 2).msh(false, (x, y, t) -> new double[] {y, 0, 0}, 10, 10.3));
        String text = mesh + """

                initial = {field = "f", file = "phi.vtu"}
                velocity = {field = "f", file = "flow.msh"}
                boundary.inflow = "x - 0.5 - (t - 10)*y"
                convection = {capturing = 0, tolerance = 1e-13}
                volume.type = "none"
                time = {end = 10.2, step = 0.05}
                """;
        run(text, "--set", "time.end=10.1").assertDone();
        run(text, "--resume").assertDone();
        assertArrayEquals(new double[] {10, 10.05, 10.1, 10.15, 10.2}, result("history.csv", "time"), 1e-12);
        assertArrayEquals(new double[] {0.2 - 0.2 * 0.3, -0.05 - 0.2 * 0.8}, result("probes.csv", "phi"), 1e-9);
        run(text, "--resume", "--set", "time.start=10.05").assertRefused("time.start was 10.0");
        run(text, "--overwrite", "--set", "time.start=9").assertRefused("its first time is 10.0");
        run(text, "--overwrite", "--set", "mesh.upper=[1.2,1]")
                .assertRefused("does not cover the level set's: it has no cell at (1.");
    }

    @Test
    void aFractionKeepsItsVolumeOnAnotherMeshAndAStoredPhiIsTakenAtTheStart() throws IOException {
        slab("0");
        run("mesh.cells = [4, 6]\ninitial = {field = 'alpha.water', file = 'flow.vtm', fraction = true}")
                .assertDone();
        assertEquals(0.5, result("history.csv", "sharp_volume")[0], 1e-9);
        write("phi.msh", new Plate(4, 2).msh(false, (x, y, t) -> new double[] {x - t}, 0, 1));
        run("mesh.cells = [4, 6]\ninitial = {field = 'f', file = 'phi.msh'}\ntime.start = 0.25", "--overwrite")
                .assertDone();
        assertEquals(0.75, result("history.csv", "sharp_volume")[0], 1e-9);
    }

    @Test
    void aVelocityMayBeStoredAsComponents() throws IOException {
        write("flow.vtu", new Plate(4, 1).vtu("Float64", false, (x, y, t) -> new double[] {0.5}, 0));
        run("""
                mesh.cells = [6, 6]
                initial.phi = "x + y - 1"
                velocity = {components = ["f", "f"], file = "flow.vtu"}
                boundary.inflow = "x + y - 1 - t"
                volume.type = "none"
                time.end = 0.2
                """).assertDone();
        assertArrayEquals(new double[] {-0.2, 0.05}, result("probes.csv", "phi"), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"'4,5,1', false, 0.3", "'4,5,1', true, 0.3", "'4,1,5', false, 0.3"})
    void aSlabIsFlattenedAlongAnyAxis(String cells, boolean simplex, double area) throws IOException {
        Path file = write(
                "case.toml",
                "mesh = {cells = [%s], simplex = %s, flatten = true}\ninitial.phi = '0.3 - x'\nboundary.xmin.type = 'wall'"
                        .formatted(cells, simplex));
        Invocation.of("run", file, "-o", folder.resolve("out")).assertDone();
        assertEquals(area, result("history.csv", "sharp_volume")[0], 1e-12);
        Invocation.of("run", file, "-o", folder.resolve("thick"), "--set", "mesh.cells=[2,2,2]")
                .assertRefused("mesh.flatten needs");
    }

    @Test
    void ofTwoDatasetsAtOneTimeTheOneWithTheFieldHolds() throws IOException {
        String plate = new Plate(4, 1).vtu("Float64", false, (x, y, t) -> new double[] {x - 0.25}, 0);
        write("f.vtu", plate);
        write("g.vtu", plate.replace("\"f\"", "\"g\""));
        write(
                "both.pvd",
                "<VTKFile type='Collection'><Collection><DataSet timestep='0' file='g.vtu'/><DataSet timestep='0' file='f.vtu'/></Collection></VTKFile>");
        run("mesh.file = 'both.pvd'\ninitial.field = 'f'").assertDone();
        assertEquals(0.75, result("history.csv", "sharp_volume")[0], 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.msh  | (0 "grid")            | Fluent mesh
            a.mesh | MeshVersionFormatted 2 | Medit mesh, which is not read; to convert it: meshio convert
            a.txt  | NDIME= 2              | SU2
            a.inp  | ** a comment          | Abaqus
            a.cgns | x                     | cgns_to_vtk
            a.med  | x                     | MED
            a.foam | ' '                   | foamToVTK
            """)
    void aKnownFormatIsNamedWithItsConversion(String name, String start, String advice) throws IOException {
        Invocation.of("mesh", write(name, start)).assertRefused(advice);
    }
}

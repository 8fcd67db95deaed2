package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.engine.Kind;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.threads.Threads;
import org.meniscus.testkit.Rig;

/** Exact answers on a ring with radii 1 and 2, and in 3D height 1, read from a file of four patches turned four ways. */
class NurbsFileTest {
    private static final String PLANE = "0.4 + x - 2*y + 0.5*z";
    /** Along the radius, the angle and the height. The first is uneven, so that a wrong mirroring shows. */
    private static final double[][] KNOTS = {{0, 0, 0.25, 1, 1}, {0, 0, 0, 1, 1, 1}, {0, 0, 1, 1}};

    private static final int[] DEGREES = {1, 2, 1};
    private static final int[] SIZES = {3, 3, 2};
    private static final double[] RADII = {1, 1.4, 2};

    @TempDir
    Path folder;

    /** A quarter of the ring. Its number also tells how its directions are exchanged and reversed. */
    private record Quarter(int number, int dimension) {
        /** Returns 0 if a direction runs along the radius, 1 along the angle and 2 along the height. */
        int role(int direction) {
            return (direction + number) % dimension;
        }

        boolean isReversed(int direction) {
            return (((3 * number) >> direction) & 1) == 1;
        }

        int sideAtAngle(int end) {
            int direction = Math.floorMod(1 - number, dimension);
            return 2 * direction + 1 + (isReversed(direction) ? 1 - end : end);
        }

        String each(IntFunction<Object> ofDirection, String separator) {
            return join(IntStream.range(0, dimension).mapToObj(ofDirection), separator) + "\n";
        }

        String knots(int direction) {
            double[] knots = KNOTS[role(direction)];
            return join(
                    IntStream.range(0, knots.length)
                            .mapToObj(i -> isReversed(direction) ? 1 - knots[knots.length - 1 - i] : knots[i]),
                    " ");
        }

        /** Returns the weighted coordinates and then the weight of each control point. */
        List<double[]> points() {
            List<double[]> points = new ArrayList<>();
            for (int point = 0; point < (dimension == 2 ? 9 : 18); point++) {
                int[] at = new int[3];
                for (int direction = 0, rest = point; direction < dimension; rest /= SIZES[role(direction++)]) {
                    int size = SIZES[role(direction)];
                    at[role(direction)] = isReversed(direction) ? size - 1 - rest % size : rest % size;
                }
                double angle = Math.PI / 4 * (2 * number + at[1]);
                double weight = at[1] == 1 ? Math.sqrt(0.5) : 1;
                double x = RADII[at[0]] * Math.cos(angle);
                double y = RADII[at[0]] * Math.sin(angle);
                points.add(dimension == 2 ? new double[] {x, y, weight} : new double[] {x, y, weight * at[2], weight});
            }
            return points;
        }

        int vertex(int corner) {
            int[] at = new int[3];
            for (int direction = 0; direction < dimension; direction++) {
                at[role(direction)] = ((corner >> direction) & 1) ^ (isReversed(direction) ? 1 : 0);
            }
            return (number + at[1]) % 4 + 4 * at[0] + 8 * at[2];
        }
    }

    @ParameterizedTest
    @CsvSource({"geopdes, 2", "geopdes, 3", "mfem, 2", "mfem, 3"})
    void measuresAreExactAtEachDegree(String format, int dimension) throws IOException {
        Mesh mesh = ring(format, dimension, dimension == 2 ? 2 : 1);
        for (int degree = 1; degree <= 4; degree++) {
            try (Rig rig = new Rig(mesh).space("nurbs", degree)) {
                Discretization d = rig.discretization();
                assertEquals(3 * Math.PI, measure(d), 1e-11);
                // A joint left open would add 2. The rest is the error of the run's own quadrature.
                double boundary = d.boundary().sum(batch -> batch.integral(batch.constant(1)));
                assertEquals(dimension == 2 ? 6 * Math.PI : 12 * Math.PI, boundary, 1e-3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"geopdes, 2, 2", "mfem, 2, 3", "geopdes, 2, 4", "mfem, 3, 2", "geopdes, 3, 3"})
    void aPlaneIsInterpolatedAndCarriedExactly(String format, int dimension, int degree) throws IOException {
        String exact = PLANE + (dimension == 2 ? " + 0.3*t" : " + 0.2*t");
        try (Rig rig = new Rig(ring(format, dimension, 1)).space("nurbs", degree)) {
            rig.convection("supg", Map.of("tolerance", 1e-13))
                    .volume("none", Map.of())
                    .inflow(exact);
            assertEquals(0, rig.start("x").l2Error("x"), 1e-11);
            rig.start(exact).run(0.2, 2, Arrays.copyOf(new String[] {"0.5", "0.4", "0.2"}, dimension));
            assertEquals(0, rig.l2Error(exact), 1e-10);
            assertEquals(List.of(), rig.warnings);
        }
    }

    @Test
    void theExampleIsOnePatchClosedOnItself() throws IOException {
        try (Rig rig = new Rig(read("geopdes", Path.of("../../examples/meshes/annulus.txt"), 2)).space("nurbs", 2)) {
            Discretization d = rig.discretization();
            assertEquals(3 * Math.PI, measure(d), 1e-11);
            assertEquals(6 * Math.PI, d.boundary().sum(batch -> batch.integral(batch.constant(1))), 1e-6);
        }
    }

    /** A step's quadrature is not exact for rational functions; this one goes on until it has all digits. */
    private static double measure(Discretization d) {
        try (Threads threads = new Threads(1)) {
            return Backend.accurateMeasure(Backend.discretize(d.space(), Rig.CATALOG.kernels(), threads));
        }
    }

    private Mesh ring(String format, int dimension, int refine) throws IOException {
        List<Quarter> quarters = IntStream.range(0, 4)
                .mapToObj(number -> new Quarter(number, dimension))
                .toList();
        String text = format.equals("mfem") ? mfem(quarters, dimension) : geopdes(quarters, dimension);
        return read(format, Files.writeString(folder.resolve("ring"), text), refine);
    }

    private static Mesh read(String format, Path file, int refine) throws IOException {
        Settings settings =
                Rig.choice(Kind.MESH_READER, format, Map.of("refine", refine)).settings();
        return Rig.CATALOG.get(Kind.MESH_READER, format).read(file, settings, warning -> {});
    }

    private static String geopdes(List<Quarter> quarters, int dimension) {
        StringBuilder text = new StringBuilder(dimension + " " + dimension + " 4 4 0\n");
        for (Quarter q : quarters) {
            text.append("PATCH\n")
                    .append(q.each(d -> DEGREES[q.role(d)], " "))
                    .append(q.each(d -> SIZES[q.role(d)], " "));
            text.append(q.each(q::knots, "\n"));
            IntStream.rangeClosed(0, dimension)
                    .forEach(row -> text.append(join(q.points().stream().map(point -> point[row]), " "))
                            .append('\n'));
        }
        for (Quarter q : quarters) {
            Quarter next = quarters.get((q.number + 1) % 4);
            // The reader finds the orientation itself, whatever the flags say.
            text.append("INTERFACE\n" + (q.number + 1) + " " + q.sideAtAngle(1) + "\n" + (next.number + 1) + " "
                    + next.sideAtAngle(0) + (dimension == 2 ? "\n1\n" : "\n1 1 1\n"));
        }
        return text.toString();
    }

    private static String mfem(List<Quarter> quarters, int dimension) {
        StringBuilder text = new StringBuilder("MFEM NURBS mesh v1.0\ndimension " + dimension + "\nelements 4\n");
        for (Quarter q : quarters) {
            text.append(dimension == 2 ? "1 3 " : "1 5 ");
            text.append(join(
                            Stream.of(0, 1, 3, 2, 4, 5, 7, 6)
                                    .limit(1L << dimension)
                                    .map(q::vertex),
                            " "))
                    .append('\n');
        }
        text.append("boundary 0\nedges 0\nvertices " + 8 * (dimension - 1) + "\npatches\n");
        for (Quarter q : quarters) {
            text.append("knotvectors " + dimension + "\n");
            text.append(q.each(d -> DEGREES[q.role(d)] + " " + SIZES[q.role(d)] + " " + q.knots(d), "\n"));
            text.append("dimension " + dimension + "\ncontrolpoints\n");
            q.points()
                    .forEach(point ->
                            text.append(join(Arrays.stream(point).boxed(), " ")).append('\n'));
        }
        return text.toString();
    }

    private static String join(Stream<?> items, String separator) {
        return items.map(String::valueOf).collect(Collectors.joining(separator));
    }
}

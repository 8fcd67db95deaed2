package org.meniscus.cli.internal.inspect;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.MeshSource;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.fem.threads.Threads;
import org.meniscus.job.Job;

/** A first case for a mesh file: a drop in an eddy that reverses, where the mesh has the most room. */
public final class StarterCase {
    private static final String REFINE = "refine";

    /** Splines are refined until they have this many cells. */
    private static final int FEWEST_SPLINE_CELLS = 500;

    /** The drop's radius, and its distance from the eddy's centre, in radii of the eddy. */
    private static final double DROP = 0.35;

    private static final double OFFSET = 0.45;

    private static final String TEXT = """
            # A drop is drawn out by an eddy until t = 0.5, and brought back by t = 1.
            # `meniscus list` describes every key. Paths are relative to this file.

            [mesh]
            file = %s
            %s
            [initial]
            # The level set: positive inside, and not necessarily a distance.
            phi = "%s"

            [velocity]
            # One formula in x, y, z and t for each component. For a stored flow: field = "U" and file = "flow.pvd".
            u = [
            %s]

            [time]
            end = 1.0
            cfl = 0.5          # the most elements crossed in a step; or a fixed step = 0.01

            [redistance]
            type = "projected-inverse-scaling"

            [heaviside]
            width = 1.0        # the half-width of the smooth step, in elements

            [volume]
            type = "smoothed"  # or "sharp", "none"

            [output]
            every = 0.05       # the time between snapshots
            """;

    private final Ball eddy;
    private final int components;

    /** Lengths are rounded to a thousandth or so of the eddy. */
    private final int decimals;

    private StarterCase(Ball eddy, int components) {
        this.eddy = eddy;
        this.components = components;
        decimals = 2 - (int) Math.floor(Math.log10(eddy.radius()));
    }

    /**
     * Returns the text of the case.
     *
     * @param reference the path of the mesh as the case is to name it
     * @throws InputException if the file cannot be read, or a cell is tangled or has no area or volume
     */
    public static String of(Path file, String reference, Job.Resources resources) {
        Catalog catalog = resources.catalog();
        MeshSource source = MeshSource.of(file, catalog);
        Mesh mesh = source.load(catalog, resources.warnings());
        Choice choice = source.defaultSpace(catalog);
        List<Parameter<?>> keys =
                catalog.get(Kind.MESH_READER, source.choice().name()).parameters();
        int refine = 0;
        if (keys.stream().anyMatch(key -> key.name().equals(REFINE))) {
            while (mesh.cellCount() < FEWEST_SPLINE_CELLS) {
                Choice finer = new Choice(source.choice().name(), Settings.of(keys, Map.of(REFINE, ++refine)));
                mesh = new MeshSource(source.file(), finer, source.place()).load(catalog, warning -> {});
            }
        }
        String refinement =
                refine == 0 ? "" : REFINE + " = " + refine + "         # how often the knot spans are halved\n";
        try (Threads threads = new Threads(1)) {
            Domain domain = Domain.of(mesh);
            Discretization discretization = InputException.within(
                    source.place(), () -> domain.discretize(choice, catalog, threads, resources.warnings()));
            StarterCase starter = new StarterCase(Ball.in(discretization), discretization.ambientDimension());
            return TEXT.formatted(
                    quoted(reference), refinement, starter.phi(discretization.nodes()), starter.velocity());
        }
    }

    private String phi(double[] nodes) {
        double[] centre = eddy.across();
        Arrays.setAll(centre, axis -> eddy.centre()[axis] + OFFSET * eddy.radius() * centre[axis]);
        double radius = DROP * eddy.radius();
        // On a coarse mesh the drop could fall between the nodes.
        double[] nearest = IntStream.range(0, nodes.length / 3)
                .mapToObj(node -> Arrays.copyOfRange(nodes, 3 * node, 3 * node + 3))
                .min(Comparator.comparingDouble(node -> Ball.distance(node, centre)))
                .orElseThrow();
        return length(radius) + " - " + distanceFrom(Ball.distance(nearest, centre) < radius / 2 ? centre : nearest);
    }

    /** u = ω(r, t) a × (x − c), which is free of divergence and at rest outside the eddy. */
    private String velocity() {
        String rate = "12 * cos(pi*t) * max(0, 1 - (" + distanceFrom(eddy.centre()) + " / " + length(eddy.radius())
                + ")^2)^2";
        StringBuilder lines = new StringBuilder();
        for (int axis = 0; axis < components; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            String turn = (term(eddy.axis()[u], v) + term(-eddy.axis()[v], u))
                    .replaceFirst("^ \\+ ", "")
                    .replaceFirst("^ - ", "-");
            lines.append("  \""
                    + (turn.isEmpty() ? "0" : rate + " * " + (turn.matches("-?\\([^()]*\\)") ? turn : "(" + turn + ")"))
                    + "\",\n");
        }
        return lines.toString();
    }

    /** Returns a multiple of one component of x − c, with its sign in front; or nothing. */
    private String term(double factor, int axis) {
        String size = rounded(Math.abs(factor), 4);
        return size.equals("0")
                ? ""
                : (factor < 0 ? " - " : " + ") + (size.equals("1") ? "" : size + " * ") + "("
                        + offset(eddy.centre(), axis) + ")";
    }

    private String distanceFrom(double[] point) {
        return IntStream.range(0, components)
                .mapToObj(axis -> offset(point, axis))
                .collect(Collectors.joining(", ", "hypot(", ")"));
    }

    private String offset(double[] point, int axis) {
        return "xyz".charAt(axis) + (point[axis] < 0 ? " + " : " - ") + length(Math.abs(point[axis]));
    }

    private String length(double value) {
        return rounded(value, decimals);
    }

    private static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a TOML basic string. */
    private static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '"' || c == '\\' || Character.isISOControl(c)
                        ? "\\" + "u%04X".formatted(c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}

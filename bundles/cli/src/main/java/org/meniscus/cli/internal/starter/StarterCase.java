package org.meniscus.cli.internal.starter;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.MeshSource;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.fem.threads.Threads;
import org.meniscus.fem.transfer.Slab;
import org.meniscus.job.Job;

/** A first case for a file: its own flow and fluid where it has them, else a drop and an eddy. */
public final class StarterCase {
    private static final String REFINE = "refine";

    /** Splines are refined until they have this many cells. */
    private static final int FEWEST_SPLINE_CELLS = 500;

    private static final String TEXT = """
            # %s
            # `meniscus list` describes every key. Paths are relative to this file.

            [mesh]
            file = %s
            %s
            [initial]
            %s
            %s
            cfl = 0.5          # the most elements crossed in a step; or a fixed step = 0.01

            [redistance]
            type = "projected-inverse-scaling"

            [heaviside]
            width = 1.0        # the half-width of the smooth step, in elements

            [volume]
            %s

            [output]
            every = %-10s # the time between snapshots
            """;

    private static final String EDDY = """
            [velocity]
            # One formula in x, y, z and t for each component. For a stored flow: field = "U" and file = "flow.pvd".
            u = [
            %s]

            [time]
            end = 1.0""";

    private static final int SNAPSHOTS = 20;

    private StarterCase() {}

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
        List<Parameter<?>> keys =
                catalog.get(Kind.MESH_READER, source.choice().name()).parameters();
        String meshKeys = "";
        for (int refine = 1;
                mesh.cellCount() < FEWEST_SPLINE_CELLS
                        && keys.stream().anyMatch(key -> key.name().equals(REFINE));
                refine++) {
            mesh = source.with(Settings.of(keys, Map.of(REFINE, refine))).load(catalog, warning -> {});
            meshKeys = REFINE + " = " + refine + "         # how often the knot spans are halved\n";
        }
        Optional<Slab> slab = Slab.of(mesh);
        Domain domain = Domain.of(slab.<Mesh>map(Slab::flattened).orElse(mesh));
        try (Threads threads = new Threads(1)) {
            Discretization discretization = InputException.within(
                    source.place(),
                    () -> domain.discretize(source.defaultSpace(catalog), catalog, threads, resources.warnings()));
            return text(
                    quoted(reference),
                    slab.isPresent() ? "flatten = true     # it is one cell thick\n" : meshKeys,
                    new Findings(source, domain, discretization, resources),
                    discretization);
        }
    }

    private static String text(String file, String meshKeys, Findings findings, Discretization discretization) {
        Eddy eddy = new Eddy(discretization);
        Optional<Findings.Fluid> fluid = findings.fluid();
        Optional<Findings.Flow> flow = findings.flow();
        String initial = fluid.map(found -> "field = " + quoted(found.name()) + "\n"
                        + (found.isFraction() ? "fraction = true    # the region gets its volume\n" : ""))
                .orElse("# The level set: positive inside, and not necessarily a distance.\nphi = \"" + eddy.drop()
                        + "\"\n");
        String subject = fluid.isPresent() ? "The file's fluid" : "A drop";
        if (flow.isEmpty()) {
            return TEXT.formatted(
                    subject + " is drawn out by an eddy until t = 0.5, and brought back by t = 1.",
                    file,
                    meshKeys,
                    initial,
                    EDDY.formatted(eddy.velocity()),
                    "type = \"smoothed\"  # or \"sharp\", \"none\"",
                    1.0 / SNAPSHOTS);
        }
        Findings.Flow own = flow.get();
        boolean isSteady = own.start() == own.end();
        double crossing = Math.pow(discretization.measure(), 1.0 / discretization.dimension()) / own.meanSpeed();
        double span = isSteady ? rounded(crossing, 1) : own.end() - own.start();
        String time = isSteady
                ? String.format(
                        Locale.ROOT, "end = %-12s # about the time in which the steady flow crosses the domain", span)
                : "start = " + own.start() + "\nend = " + own.end();
        return TEXT.formatted(
                subject + " is carried by the file's flow.",
                file,
                meshKeys,
                initial,
                velocity(own) + boundary(own, discretization.space().mesh())
                        + "[reinitialize]\ntype = \"closest-point\"  # keeps phi a distance\n\n" + "[time]\n" + time,
                "type = \"sharp\"     # or \"smoothed\", \"none\"",
                rounded(span / SNAPSHOTS, 2));
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value, new java.math.MathContext(digits)).doubleValue();
    }

    private static String velocity(Findings.Flow flow) {
        String names = flow.names().stream().map(StarterCase::quoted).collect(Collectors.joining(", "));
        return "[velocity]\n" + (flow.names().size() == 1 ? "field = " + names : "components = [" + names + "]")
                + "\n\n";
    }

    private static String boundary(Findings.Flow flow, Mesh mesh) {
        StringBuilder text = new StringBuilder(
                "# A wall is where the stored flow crosses no side, or the name says so. Check them.\n[boundary]\n");
        text.append("type = \"")
                .append(flow.isRestClosed() ? "wall" : "open")
                .append("\"      # all sides without a name\n\n");
        for (String name : mesh.boundaries().keySet()) {
            text.append("[boundary.")
                    .append(name.matches("[\\w-]+") ? name : quoted(name))
                    .append("]\n");
            text.append("type = \"")
                    .append(flow.walls().contains(name) ? "wall" : "open")
                    .append("\"\n\n");
        }
        return text.toString();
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

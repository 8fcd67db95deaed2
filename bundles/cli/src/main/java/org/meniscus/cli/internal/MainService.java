package org.meniscus.cli.internal;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.meniscus.api.InputException;
import org.meniscus.cli.internal.terminal.Terminal;
import org.meniscus.engine.Catalog;
import org.meniscus.fem.spi.Cluster;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** What the launcher calls: it takes the arguments and returns the exit code. */
@Component(service = ToIntFunction.class, property = "meniscus.command=main")
public final class MainService implements ToIntFunction<String[]> {
    private final Catalog catalog;
    private final Optional<Cluster> cluster;
    private final String version;

    @Activate
    public MainService(
            @Reference Catalog catalog,
            @Reference(policyOption = ReferencePolicyOption.GREEDY) List<Cluster> clusters,
            BundleContext context) {
        this.catalog = catalog;
        cluster = clusters.stream().findFirst();
        version = context.getBundle().getVersion().toString();
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Optional<ParallelStart> parallel = ParallelStart.of(System.getenv());
        boolean speaks = parallel.map(start -> start.rank() == 0).orElse(true);
        Terminal terminal = new Terminal(
                writer(System.out, speaks), writer(System.err, speaks), Boolean.getBoolean("meniscus.terminal"));
        MeniscusCommand command = new MeniscusCommand(catalog, terminal);
        try {
            parallel.ifPresent(start -> command.join(start.join(cluster)));
        } catch (InputException e) {
            // With no link between the ranks, each speaks: the first to end makes mpirun stop the others.
            System.err.println("error: " + e.getMessage());
            return MeniscusCommand.BAD_INPUT;
        }
        return command.interruption().watch(() -> command.execute(version, arguments), terminal);
    }

    private static PrintWriter writer(OutputStream stream, boolean speaks) {
        return new PrintWriter(speaks ? stream : OutputStream.nullOutputStream(), true, Charset.defaultCharset());
    }
}

package org.meniscus.cli.internal;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.function.ToIntFunction;
import org.meniscus.engine.Catalog;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What the launcher calls: it takes the arguments and returns the exit code. */
@Component(service = ToIntFunction.class, property = "meniscus.command=main")
public final class MainService implements ToIntFunction<String[]> {
    private final Catalog catalog;
    private final String version;

    @Activate
    public MainService(@Reference Catalog catalog, BundleContext context) {
        this.catalog = catalog;
        version = context.getBundle().getVersion().toString();
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Terminal terminal = new Terminal(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                Boolean.getBoolean("meniscus.terminal"));
        MeniscusCommand command = new MeniscusCommand(catalog, terminal);
        return command.interruption().watch(() -> command.execute(version, arguments), terminal);
    }
}

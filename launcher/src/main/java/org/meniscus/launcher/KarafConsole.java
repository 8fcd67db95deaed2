package org.meniscus.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.launcher.subject.Subjects;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * Starts Karaf in this process, with a base folder of its own that is gone after it. So consoles do not disturb each
 * other, nothing is written to the installation, and no cache outlives a build.
 */
final class KarafConsole {
    private KarafConsole() {}

    /** Runs until the user leaves, when Karaf ends the process; or to the end of a script, and returns its exit code. */
    static int run(Path home, List<Path> extensions) throws Exception {
        boolean isScript = Boolean.getBoolean("meniscus.script");
        Path base = FrameworkCache.create();
        Path etc = base.resolve("etc");
        copy(home.resolve("etc"), etc);
        Path configuration = etc.resolve("config.properties");
        String extra = Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA + "=";
        Files.writeString(
                configuration,
                Files.readString(configuration).replace(extra, extra + Subjects.class.getPackageName() + ", ")
                        + "\nkaraf.shutdown.port = -1\n");
        Files.writeString(Files.createDirectories(etc.resolve("scripts")).resolve("gate.script"), ConsoleGate.SCRIPT);

        Map<String, Object> properties = Map.of(
                "karaf.home",
                home,
                "karaf.base",
                base,
                "karaf.etc",
                etc,
                "karaf.data",
                base.resolve("data"),
                "karaf.log",
                base.resolve("log"),
                "karaf.instances",
                base.resolve("instances"),
                "karaf.history",
                base.resolve("history"),
                "karaf.startLocalConsole",
                !isScript,
                "java.util.logging.config.file",
                etc.resolve("java.util.logging.properties"),
                ConsoleGate.EXTENSIONS,
                extensions.stream().map(jar -> jar.toUri().toString()).collect(Collectors.joining(" ")));
        properties.forEach((key, value) -> System.getProperties().putIfAbsent(key, value.toString()));
        // By name, so that the batch launcher builds without Karaf.
        Class<?> main = Class.forName("org.apache.karaf.main.Main");
        if (!isScript) {
            main.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            return 0;
        }
        Script script = new Script();
        ConsoleGate gate = new ConsoleGate();
        Object karaf = main.getConstructor(String[].class).newInstance((Object) new String[0]);
        main.getMethod("launch").invoke(karaf);
        try {
            BundleContext context = ((Bundle) main.getMethod("getFramework").invoke(karaf)).getBundleContext();
            gate.pass(context);
            return script.run(context);
        } finally {
            main.getMethod("destroy").invoke(karaf);
        }
    }

    /** Copies contents only: the files of a read-only installation must be writable here. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.write(copy, Files.readAllBytes(file));
            }
        }
    }
}

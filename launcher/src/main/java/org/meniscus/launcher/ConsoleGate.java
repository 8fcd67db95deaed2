package org.meniscus.launcher;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.meniscus.launcher.subject.SubjectWeaver;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.startlevel.FrameworkStartLevel;

/**
 * Holds back the first prompt until all commands and services are there; Karaf shows it while its features still
 * install. Karaf finds this class by the jar's manifest, and the shell calls it from {@link #SCRIPT}.
 */
public final class ConsoleGate implements BundleActivator {
    /** The system property with the URIs of the jars that {@code --bundles} adds. */
    static final String EXTENSIONS = "meniscus.extensions";

    static final String SCRIPT = "($.context getService ($.context getServiceReference " + ConsoleGate.class.getName()
            + ")) pass $.context\n";

    private static final Duration BOOT_LIMIT = Duration.ofMinutes(5);
    private static final Duration DEPLOY_LIMIT = Duration.ofSeconds(10);
    private static final long POLL_MILLISECONDS = 20;

    /** The process's own: the shell sends System.err to its terminal. */
    private final PrintStream messages = System.err;

    @Override
    public void start(BundleContext context) {
        context.registerService(ConsoleGate.class, this, null);
        if (SubjectWeaver.isNeeded()) {
            context.registerService(WeavingHook.class, new SubjectWeaver(), null);
        }
    }

    @Override
    public void stop(BundleContext context) {}

    /** Returns when the console is ready, or ends the process with a message. */
    public void pass(BundleContext context) throws InterruptedException, IOException {
        try {
            if (!await(() -> hasBooted(context), BOOT_LIMIT)) {
                throw LaunchException.failure("Karaf did not start in " + BOOT_LIMIT.toMinutes() + " minutes");
            }
            if (Arrays.stream(context.getBundles())
                    .noneMatch(bundle -> "org.apache.karaf.shell.core".equals(bundle.getSymbolicName()))) {
                throw LaunchException.failure(
                        "Karaf could not install the features that etc/org.apache.karaf.features.cfg names");
            }
            List<Path> deployed = deployedJars();
            await(() -> deployed.stream().allMatch(jar -> bundleOf(jar, context).isPresent()), DEPLOY_LIMIT);
            new Installer(context).addExtensions(extensions());
            for (Path jar : deployed) {
                fault(jar, context).ifPresent(fault -> warn(jar, fault));
            }
        } catch (LaunchException e) {
            messages.println("meniscus: " + e.getMessage());
            System.exit(e.exitCode());
        }
    }

    private static boolean hasBooted(BundleContext context) {
        int lastLevel = Integer.getInteger(Constants.FRAMEWORK_BEGINNING_STARTLEVEL);
        return context.getServiceReference("org.apache.karaf.features.BootFinished") != null
                && context.getBundle().adapt(FrameworkStartLevel.class).getStartLevel() >= lastLevel;
    }

    private static List<Path> extensions() {
        return Arrays.stream(System.getProperty(EXTENSIONS, "").split(" "))
                .filter(uri -> !uri.isEmpty())
                .map(uri -> Path.of(URI.create(uri)))
                .toList();
    }

    /** Returns the jars in deploy/ that are bundles, and warns of the others. */
    private List<Path> deployedJars() throws IOException {
        Path folder = Path.of(System.getProperty("meniscus.deploy"));
        List<Path> bundles = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            for (Path jar : Arguments.jarsIn(folder)) {
                Installer.defect(jar).ifPresentOrElse(defect -> warn(jar, defect), () -> bundles.add(jar));
            }
        }
        return bundles;
    }

    private static Optional<Bundle> bundleOf(Path jar, BundleContext context) {
        return Arrays.stream(context.getBundles())
                .filter(bundle -> bundle.getLocation().startsWith("file:"))
                .filter(bundle -> Path.of(URI.create(bundle.getLocation())).endsWith(jar.getFileName()))
                .findFirst();
    }

    private static Optional<String> fault(Path jar, BundleContext context) {
        return bundleOf(jar, context)
                .map(bundle -> Installer.start(bundle).or(() -> new Components(context).fault(bundle)))
                .orElse(Optional.of("was not installed; log:display tells why"));
    }

    private void warn(Path jar, String fault) {
        messages.println("meniscus: warning: " + jar + ": " + fault);
    }

    private static boolean await(BooleanSupplier condition, Duration limit) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > limit.toNanos()) {
                return false;
            }
            Thread.sleep(POLL_MILLISECONDS);
        }
        return true;
    }
}

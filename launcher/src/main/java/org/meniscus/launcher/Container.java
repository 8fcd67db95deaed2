package org.meniscus.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/** An embedded Felix. */
final class Container implements AutoCloseable {
    private static final String VECTOR_API = "jdk.incubator.vector";
    private static final long STOP_MILLISECONDS = 5000;

    private final Framework framework;

    Container(Path cache) throws BundleException {
        Map<String, String> settings = new HashMap<>();
        settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        settings.put("felix.cache.locking", "false");
        settings.put("felix.service.urlhandlers", "false");
        // Felix logs to standard output, which belongs to the command. Its faults reach us as exceptions.
        settings.put("felix.log.level", "0");
        if (ModuleLayer.boot().findModule(VECTOR_API).isPresent()) {
            settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VECTOR_API);
        }
        framework = new FrameworkFactory().newFramework(settings);
        framework.start();
    }

    /** Installs some jars, which may need each other, and starts them; {@code fault} makes the error for a message. */
    void start(List<Path> jars, Function<String, LaunchException> fault) throws LaunchException {
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                bundles.put(jar, install(jar));
            } catch (IOException e) {
                throw fault.apply(jar + ": cannot be read as a jar: " + e.getMessage());
            } catch (BundleException e) {
                throw fault.apply(jar + ": cannot be installed: " + reason(e));
            }
        }
        // One resolution of all is faster than one for each. Starting a bundle that is left over tells why it was.
        framework.adapt(FrameworkWiring.class).resolveBundles(bundles.values());
        for (Map.Entry<Path, Bundle> entry : bundles.entrySet()) {
            try {
                if (entry.getValue().getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                    entry.getValue().start();
                }
            } catch (BundleException e) {
                throw fault.apply(entry.getKey() + ": cannot be started: " + reason(e));
            }
        }
    }

    /** Returns the service that runs a command line and gives its exit code. */
    @SuppressWarnings("unchecked") // The property promises the type of the argument.
    ToIntFunction<String[]> command() throws LaunchException, InvalidSyntaxException {
        BundleContext context = framework.getBundleContext();
        ServiceReference<?>[] found =
                context.getServiceReferences(ToIntFunction.class.getName(), "(meniscus.command=main)");
        Object service = found == null ? null : context.getService(found[0]);
        if (service == null) {
            throw LaunchException.failure("the command line's bundle did not start; build or unpack Meniscus again");
        }
        return (ToIntFunction<String[]>) service;
    }

    @Override
    public void close() throws BundleException {
        framework.stop();
        try {
            framework.waitForStop(STOP_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Bundle install(Path jar) throws IOException, BundleException {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                throw new BundleException("it is not an OSGi bundle, as its manifest has no Bundle-SymbolicName");
            }
        }
        return framework.getBundleContext().installBundle("reference:" + jar.toUri());
    }

    private static String reason(BundleException e) {
        String message = String.valueOf(e.getMessage());
        Optional<String> missing = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)(?:\\(version>=([^)]+)\\))?")
                .matcher(message)
                .results()
                .map(found -> found.group(1) + (found.group(2) == null ? "" : " (version " + found.group(2) + ")"))
                .findFirst();
        return missing.map(name -> "it imports the package " + name + ", which no usable bundle exports to it")
                .orElse(e.getCause() == null ? message : message + " " + e.getCause());
    }
}

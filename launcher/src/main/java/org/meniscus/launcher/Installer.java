package org.meniscus.launcher;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;

/** Puts jars into a framework, and has words for those that do not work. */
record Installer(BundleContext context) {
    /** Installs the jars that {@code --bundles} names, and checks that their components work. */
    void addExtensions(List<Path> jars) throws LaunchException {
        for (Map.Entry<Path, Bundle> entry :
                start(jars, LaunchException::badInput).entrySet()) {
            Optional<String> fault = new Components(context).fault(entry.getValue());
            if (fault.isPresent()) {
                throw LaunchException.badInput(entry.getKey() + ": " + fault.get());
            }
        }
    }

    /** Installs some jars, which may need each other, and starts them; {@code fault} makes the error for a message. */
    Map<Path, Bundle> start(List<Path> jars, Function<String, LaunchException> fault) throws LaunchException {
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path jar : jars) {
            Optional<String> defect = defect(jar);
            if (defect.isPresent()) {
                throw fault.apply(jar + ": " + defect.get());
            }
            try {
                bundles.put(jar, context.installBundle("reference:" + jar.toUri()));
            } catch (BundleException e) {
                throw fault.apply(jar + ": cannot be installed: " + reason(e));
            }
        }
        // One resolution of all is faster than one for each. Starting a bundle that is left over tells why it was.
        context.getBundle().adapt(FrameworkWiring.class).resolveBundles(bundles.values());
        for (Map.Entry<Path, Bundle> entry : bundles.entrySet()) {
            Optional<String> refusal = start(entry.getValue());
            if (refusal.isPresent()) {
                throw fault.apply(entry.getKey() + ": " + refusal.get());
            }
        }
        return bundles;
    }

    /** Starts a bundle, or returns why that cannot be done. */
    static Optional<String> start(Bundle bundle) {
        try {
            if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                bundle.start();
            }
            return Optional.empty();
        } catch (BundleException e) {
            return Optional.of("cannot be started: " + reason(e));
        }
    }

    /** Returns why a file is not a bundle, if it is not. */
    static Optional<String> defect(Path jar) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
                return Optional.of(
                        "cannot be installed: it is not an OSGi bundle, as its manifest has no Bundle-SymbolicName");
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("cannot be read as a jar: " + e.getMessage());
        }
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

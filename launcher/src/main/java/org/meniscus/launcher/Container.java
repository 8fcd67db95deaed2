package org.meniscus.launcher;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;

/** An embedded Felix. */
final class Container implements AutoCloseable {
    static final String VECTOR_API = "jdk.incubator.vector";
    private static final long STOP_MILLISECONDS = 5000;

    private final Framework framework;

    Container(Path cache, boolean debug) throws BundleException {
        Map<String, String> settings = new HashMap<>();
        settings.put(Constants.FRAMEWORK_STORAGE, cache.toString());
        settings.put("felix.cache.locking", "false");
        settings.put("felix.service.urlhandlers", "false");
        // Felix logs to standard output, which belongs to the command. Its faults reach us as exceptions.
        settings.put("felix.log.level", "0");
        // Declarative Services would print a trace for each component that fails.
        settings.put("ds.log.enabled", Boolean.toString(debug));
        if (Boolean.getBoolean("meniscus.simd")
                || ModuleLayer.boot().findModule(VECTOR_API).isPresent()) {
            settings.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, VECTOR_API);
        }
        framework = new FrameworkFactory().newFramework(settings);
        framework.start();
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    /** Returns the service that runs a command line and gives its exit code. */
    @SuppressWarnings("unchecked") // The property promises the type of the argument.
    ToIntFunction<String[]> command() throws LaunchException, InvalidSyntaxException {
        BundleContext context = context();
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
}

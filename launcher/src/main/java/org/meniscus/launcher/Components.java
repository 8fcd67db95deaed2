package org.meniscus.launcher;

import java.lang.reflect.InvocationTargetException;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** Finds the components that do not work. By reflection, since the classes involved live inside the framework. */
record Components(BundleContext context) {
    private static final String RUNTIME = "org.osgi.service.component.runtime.";
    private static final String SERVICE = "org.meniscus.api.Service";

    /** Returns the first fault among the components of a bundle that has started. */
    Optional<String> fault(Bundle bundle) {
        try {
            // Asking for a service activates its component, so this comes first.
            Optional<String> unusable = unusableService(bundle);
            return failedActivation(bundle).or(() -> unusable);
        } catch (ReflectiveOperationException | InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private Optional<String> unusableService(Bundle bundle) throws ReflectiveOperationException {
        ServiceReference<?>[] offered = bundle.getRegisteredServices();
        for (ServiceReference<?> reference : offered == null ? new ServiceReference<?>[0] : offered) {
            Object component = reference.getProperty("component.name");
            if (component == null) {
                continue;
            }
            Object service = context.getService(reference);
            if (service == null) {
                return Optional.of("the component " + component + " cannot be made");
            }
            try {
                Optional<Class<?>> type = serviceType(service.getClass());
                if (type.isPresent()) {
                    type.get().getMethod("name").invoke(service);
                }
            } catch (InvocationTargetException e) {
                return Optional.of("the component " + component + " threw when asked its name: " + e.getCause());
            } finally {
                context.ungetService(reference);
            }
        }
        return Optional.empty();
    }

    private static Optional<Class<?>> serviceType(Class<?> type) {
        if (type.getName().equals(SERVICE)) {
            return Optional.of(type);
        }
        return Stream.concat(Stream.<Class<?>>of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                .flatMap(parent -> serviceType(parent).stream())
                .findFirst();
    }

    private Optional<String> failedActivation(Bundle bundle)
            throws ReflectiveOperationException, InvalidSyntaxException {
        ServiceReference<?> reference = context.getAllServiceReferences(RUNTIME + "ServiceComponentRuntime", null)[0];
        Object runtime = context.getService(reference);
        Class<?> type = reference.getBundle().loadClass(RUNTIME + "ServiceComponentRuntime");
        Object descriptions = type.getMethod("getComponentDescriptionDTOs", Bundle[].class)
                .invoke(runtime, (Object) new Bundle[] {bundle});
        for (Object description : (Collection<?>) descriptions) {
            Object configurations = type.getMethod("getComponentConfigurationDTOs", description.getClass())
                    .invoke(runtime, description);
            for (Object configuration : (Collection<?>) configurations) {
                if (configuration.getClass().getField("failure").get(configuration) instanceof String trace) {
                    Object name = description.getClass().getField("name").get(description);
                    return Optional.of("the component " + name + " failed to activate: " + rootCause(trace));
                }
            }
        }
        return Optional.empty();
    }

    private static String rootCause(String trace) {
        String last = trace.replaceFirst("(?s).*\nCaused by: ", "");
        // A class that failed to initialize names the thread in which it did.
        return last.split("\\R| \\[in thread ", 2)[0];
    }
}

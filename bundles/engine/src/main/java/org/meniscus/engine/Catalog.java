package org.meniscus.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.Service;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.KernelsProvider;

/** The services that are installed now, by kind and name. Safe to use from several threads. */
public final class Catalog {
    /** A component that offers several kinds of service is added once for each, and counts once. */
    private record Entry(Service service, String name, long serial, AtomicInteger additions) {}

    private final List<Entry> entries = new CopyOnWriteArrayList<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong serials = new AtomicLong();

    /** Returns a catalog of some services. */
    public static Catalog of(Service... services) {
        Catalog catalog = new Catalog();
        Arrays.stream(services).forEach(catalog::add);
        return catalog;
    }

    /** Returns a catalog of the services on a plain class path. */
    public static Catalog onClassPath() {
        Catalog catalog = new Catalog();
        ServiceLoader.load(Service.class).forEach(catalog::add);
        ServiceLoader.load(KernelsProvider.class)
                .forEach(provider -> provider.kernels().ifPresent(catalog::add));
        return catalog;
    }

    public void add(Service service) {
        synchronized (entries) {
            entryOf(service)
                    .ifPresentOrElse(
                            entry -> entry.additions.incrementAndGet(),
                            () -> entries.add(new Entry(
                                    service, service.name(), serials.incrementAndGet(), new AtomicInteger(1))));
        }
        listeners.forEach(Runnable::run);
    }

    @SuppressWarnings("ReferenceEquality") // the instance that was added
    private Optional<Entry> entryOf(Service service) {
        return entries.stream().filter(entry -> entry.service == service).findFirst();
    }

    public void remove(Service service) {
        synchronized (entries) {
            entryOf(service)
                    .filter(entry -> entry.additions.decrementAndGet() == 0)
                    .ifPresent(entries::remove);
        }
        listeners.forEach(Runnable::run);
    }

    /** Calls a listener after each change, on the thread that made it. */
    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }

    /** Returns the services of a kind, sorted by name. */
    public <S extends Service> List<S> all(Kind<S> kind) {
        return entries(kind)
                .sorted(Comparator.comparing(Entry::name))
                .map(entry -> kind.type().cast(entry.service))
                .toList();
    }

    /**
     * Returns a number for each service with a name. No number is given twice, so they tell of new code without
     * keeping the old alive.
     */
    public List<Long> serials(Kind<?> kind, String name) {
        return named(kind, name).map(Entry::serial).toList();
    }

    private Stream<Entry> entries(Kind<?> kind) {
        return entries.stream().filter(entry -> kind.type().isInstance(entry.service));
    }

    private Stream<Entry> named(Kind<?> kind, String name) {
        return entries(kind).filter(entry -> entry.name.equals(name));
    }

    /**
     * Returns the service with a name, if there is one.
     *
     * @throws InputException if there are several, since any choice would be a guess
     */
    public <S extends Service> Optional<S> find(Kind<S> kind, String name) {
        List<S> named =
                named(kind, name).map(entry -> kind.type().cast(entry.service)).toList();
        if (named.size() > 1) {
            throw new InputException(named.size() + " bundles offer the " + kind.noun() + " \"" + name + "\" ("
                    + named.stream()
                            .map(s -> s.getClass().getName() + " in " + origin(s))
                            .collect(Collectors.joining(", "))
                    + "); remove or rename one");
        }
        return named.stream().findFirst();
    }

    /**
     * Returns the service with a name.
     *
     * @throws InputException with the nearest name, if there is none
     */
    public <S extends Service> S get(Kind<S> kind, String name) {
        return find(kind, name)
                .orElseThrow(() -> Names.unknown(
                        kind.noun(), name, all(kind).stream().map(Service::name).toList()));
    }

    /** Returns the service that some methods choose for a kind. */
    public <S extends Service> S get(Kind<S> kind, Methods methods) {
        return get(kind, methods.of(kind).name());
    }

    /** Returns the jar of a service, or its bundle. */
    public static String origin(Service service) {
        Class<?> type = service.getClass();
        String place = Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(source -> String.valueOf(source.getLocation()))
                .orElse(type.getName());
        return place.contains("bundle://")
                ? String.valueOf(type.getClassLoader())
                : place.replaceFirst("/$", "").replaceFirst("^.*/(?=[^/]*\\.jar$)", "");
    }

    /** Returns the SIMD kernels if this JVM can run them, else their scalar twin. */
    public Kernels kernels() {
        return find(Kind.KERNELS, "simd").orElse(Kernels.SCALAR);
    }
}

package org.meniscus.job.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.fem.spi.Kernels;

/**
 * The services that a job runs with now, by name. None is ever replaced by another unless the user says so, not even
 * the kernels.
 */
public record Selection(Choice space, Methods methods, List<Choice> observers, List<Need> readers, String kernels) {
    /** A service that a job cannot step without. */
    public record Need(Kind<?> kind, String name) {
        @Override
        public String toString() {
            return "the " + kind.noun() + " \"" + name + "\"";
        }
    }

    public static Selection of(Case setup, Catalog catalog) {
        return new Selection(
                setup.space(),
                setup.methods(),
                setup.output().observers(),
                List.of(),
                catalog.kernels().name());
    }

    public Selection with(Swap swap) {
        return new Selection(
                space,
                methods.with(swap.kind(), swap.choice()),
                observers,
                swap.kind().equals(Kind.VELOCITY) ? List.of() : readers,
                kernels);
    }

    /** Returns this selection with the readers that its velocity has opened. */
    public Selection with(List<Need> opened) {
        return new Selection(space, methods, observers, opened, kernels);
    }

    public Kernels kernels(Catalog catalog) {
        return isScalar() ? Kernels.SCALAR : catalog.get(Kind.KERNELS, kernels);
    }

    /** Throws an {@link InputException} that names a service which cannot run on several ranks, if there is one. */
    public void requireDistributed(Case setup, Catalog catalog) {
        BiConsumer<Kind<?>, Choice> check = (kind, choice) -> {
            if (!catalog.get(kind, choice.name()).runsDistributed(choice.settings())) {
                throw new InputException(setup.place(kind.section()) + ": the " + kind.noun() + " \"" + choice.words()
                        + "\" cannot run on several ranks; choose another, or run without mpirun");
            }
        };
        Kind.SWAPPABLE.forEach(kind -> check.accept(kind, methods.of(kind)));
        check.accept(Kind.SHAPE, setup.initial());
        observers.forEach(observer -> check.accept(Kind.OBSERVER, observer));
    }

    /** Returns a value that changes whenever one of these services comes, goes or is updated. */
    public List<List<Long>> serials(Catalog catalog) {
        return needs().map(need -> catalog.serials(need.kind, need.name)).toList();
    }

    /** Returns those that are not installed, in words. */
    public List<String> lacking(Catalog catalog) {
        return needs().filter(need -> catalog.serials(need.kind, need.name).isEmpty())
                .map(Need::toString)
                .toList();
    }

    /** Returns, in words, the service that is nearest to where something was thrown: by its class, or else by its package. */
    public Optional<String> culprit(Throwable failure, Catalog catalog) {
        return Arrays.stream(failure.getStackTrace())
                .flatMap(frame ->
                        Stream.of("\\$.*", "\\.?[^.]*$").map(tail -> suspects(frame.getClassName(), tail, catalog)))
                .filter(names -> !names.isEmpty())
                .findFirst();
    }

    /** Names the services whose class has a given name, once the tail of both is cut off. */
    private String suspects(String className, String tail, Catalog catalog) {
        return needs().flatMap(need -> catalog.all(need.kind).stream()
                        .filter(service -> service.name().equals(need.name)
                                && service.getClass()
                                        .getName()
                                        .replaceFirst(tail, "")
                                        .equals(className.replaceFirst(tail, "")))
                        .map(service -> need + " (" + Catalog.origin(service) + ")"))
                .collect(Collectors.joining(" or "));
    }

    private boolean isScalar() {
        return kernels.equals(Kernels.SCALAR.name());
    }

    private Stream<Need> needs() {
        List<Need> needs = new ArrayList<>(List.of(new Need(Kind.SPACE, space.name())));
        Kind.SWAPPABLE.forEach(kind -> needs.add(new Need(kind, methods.of(kind).name())));
        observers.forEach(observer -> needs.add(new Need(Kind.OBSERVER, observer.name())));
        needs.addAll(readers);
        if (!isScalar()) {
            needs.add(new Need(Kind.KERNELS, kernels));
        }
        return needs.stream();
    }
}

package org.meniscus.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.FieldSource;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.fem.backend.Kernels;

/**
 * The services that a job runs with now, by name. None is ever replaced by another unless the user says so, not even
 * the kernels.
 */
record Selection(
        Choice space, Methods methods, List<Choice> observers, Optional<String> velocityReader, String kernels) {
    private record Need(Kind<?> kind, String name) {
        @Override
        public String toString() {
            return "the " + kind.noun() + " \"" + name + "\"";
        }
    }

    static Selection of(Case setup, Catalog catalog) {
        return new Selection(
                setup.space(),
                setup.methods(),
                setup.output().observers(),
                setup.velocity().stored().map(FieldSource::reader),
                catalog.kernels().name());
    }

    Selection with(Swap swap) {
        return new Selection(space, methods.with(swap.kind(), swap.choice()), observers, velocityReader, kernels);
    }

    Kernels kernels(Catalog catalog) {
        return isScalar() ? Kernels.SCALAR : catalog.get(Kind.KERNELS, kernels);
    }

    /** Throws an {@link InputException} that names a service which cannot run on several ranks, if there is one. */
    void requireDistributed(Case setup, Catalog catalog) {
        BiConsumer<Kind<?>, Choice> check = (kind, choice) -> {
            if (!catalog.get(kind, choice.name()).runsDistributed(choice.settings())) {
                throw new InputException(setup.place(kind.section()) + ": the " + kind.noun() + " \"" + choice.words()
                        + "\" cannot run on several ranks; choose another, or run without mpirun");
            }
        };
        Kind.SWAPPABLE.forEach(kind -> check.accept(kind, Checkpoint.choice(methods, kind)));
        observers.forEach(observer -> check.accept(Kind.OBSERVER, observer));
    }

    /** Returns a value that changes whenever one of these services comes, goes or is updated. */
    List<List<Long>> serials(Catalog catalog) {
        return needs().map(need -> catalog.serials(need.kind, need.name)).toList();
    }

    /** Returns those that are not installed, in words. */
    List<String> lacking(Catalog catalog) {
        return needs().filter(need -> catalog.serials(need.kind, need.name).isEmpty())
                .map(Need::toString)
                .toList();
    }

    /** Returns, in words, the service whose package is nearest to where something was thrown. */
    Optional<String> culprit(Throwable failure, Catalog catalog) {
        Map<String, String> byPackage = new HashMap<>();
        needs().forEach(need -> catalog.all(need.kind).stream()
                .filter(service -> service.name().equals(need.name))
                .forEach(service -> byPackage.put(service.getClass().getPackageName(), need.toString())));
        return Arrays.stream(failure.getStackTrace())
                .map(frame -> byPackage.get(frame.getClassName().replaceFirst("\\.?[^.]*$", "")))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private boolean isScalar() {
        return kernels.equals(Kernels.SCALAR.name());
    }

    private Stream<Need> needs() {
        List<Need> needs = new ArrayList<>(List.of(
                new Need(Kind.SPACE, space.name()),
                new Need(Kind.CONVECTION, methods.convection().name()),
                new Need(Kind.REDISTANCE, methods.redistance().name()),
                new Need(Kind.VOLUME, methods.volume().name())));
        observers.forEach(observer -> needs.add(new Need(Kind.OBSERVER, observer.name())));
        velocityReader.ifPresent(reader -> needs.add(new Need(Kind.MESH_READER, reader)));
        if (!isScalar()) {
            needs.add(new Need(Kind.KERNELS, kernels));
        }
        return needs.stream();
    }
}

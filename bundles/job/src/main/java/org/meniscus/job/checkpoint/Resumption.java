package org.meniscus.job.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Discretization;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Sentinels;
import org.meniscus.engine.State;
import org.meniscus.fem.Fields;
import org.meniscus.fem.backend.Backend;
import org.meniscus.io.FileFaults;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.job.schedule.Schedule;
import org.meniscus.job.selection.Selection;
import org.meniscus.job.selection.Swap;
import org.meniscus.tables.Json;
import org.meniscus.tables.JsonObject;

/** Takes up a checkpoint with a case that may have been edited: refuses what cannot change, and tells of the rest. */
public final class Resumption {
    /** The initial φ is the same if it differs by less than this share of its size, as solvers' results may. */
    private static final double SAME_PHI = 1e-7;

    private static final String TYPE = "type";
    private static final String WIDTH = "heaviside.width";
    private static final List<String> MAY_CHANGE = List.of("velocity", "boundary", "time", "output");

    private final Path file;
    private final Case setup;
    private final Catalog catalog;
    private final Checkpoint saved;
    private final List<Swap> swaps = new ArrayList<>();
    private final Selection selection;

    /**
     * Reads the header of a folder's checkpoint. A run that was killed at its very start has none.
     *
     * @throws InputException if it is not sound, or the case cannot go on from it
     */
    public static Optional<Resumption> in(Path folder, Case setup, Catalog catalog) {
        Path file = folder.resolve(ResultNames.CHECKPOINT);
        if (!Files.notExists(file)) {
            return Optional.of(new Resumption(file, setup, catalog));
        } else if (Files.exists(folder.resolve(ResultNames.SUMMARY))) {
            throw new InputException(folder + ": holds a finished run, but no " + ResultNames.CHECKPOINT
                    + " to go on from; choose another folder, or replace the results with --overwrite");
        }
        return Optional.empty();
    }

    private Resumption(Path file, Case given, Catalog catalog) {
        this.file = file;
        this.catalog = catalog;
        saved = reading(in -> Checkpoint.from(in.readHeader()));
        JsonObject timeThen = saved.setup().object("time");
        double start = timeThen.values().containsKey("start") ? timeThen.number("start") : 0;
        if (given.namesStart() && given.time().start() != start) {
            throw refusal(
                    "time.start was " + start + " and is now " + given.time().start());
        }
        setup = given.time().start() == start ? given : given.startingAt(start);
        if (setup.time().end() < saved.time()) {
            throw refusal("it is at t = " + saved.time() + ", past time.end = "
                    + setup.time().end());
        }
        double width = saved.setup().object("heaviside").number("width");
        if (width != setup.methods().heaviside().width()) {
            throw refusal(WIDTH + " was " + width + " and is now "
                    + setup.methods().heaviside().width());
        }
        if (saved.setup().object("heaviside").values().get("confined") instanceof Boolean was
                && was != setup.methods().isConfined()) {
            throw refusal("heaviside.confined was " + was);
        }
        Selection chosen = Selection.of(setup, catalog);
        for (Kind<?> kind : Kind.SWAPPABLE) {
            chosen = chosen.with(new Swap(kind, method(kind)));
        }
        selection = chosen;
        if (!swaps.isEmpty() && setup.time().end() == saved.time()) {
            throw refusal("[" + swaps.get(0).kind().section() + "] differs, but no step is left to take with it");
        }
    }

    /** A method that was swapped in stays, unless the case has been edited to ask for another. */
    private Choice method(Kind<?> kind) {
        Choice asked = setup.methods().of(kind);
        if (!saved.methods().values().containsKey(kind.section())) {
            // The checkpoint is from before this kind was a service.
            return asked;
        }
        JsonObject inUse = saved.methods().object(kind.section());
        if (isSame(kind, inUse, asked)) {
            return asked;
        } else if (isSame(kind, saved.setup().object(kind.section()), asked)) {
            return InputException.within(file + ": the method that was swapped in", () -> choice(kind, inUse));
        }
        Swap swap = new Swap(kind, asked);
        if (!swap.keepsMemoryOf(inUse.text(TYPE))) {
            swaps.add(swap);
        }
        return asked;
    }

    private boolean isSame(Kind<?> kind, JsonObject section, Choice asked) {
        try {
            return choice(kind, section).words().equals(asked.words());
        } catch (InputException e) {
            // The service is gone or no longer takes these keys, so the case cannot be asking for them.
            return false;
        }
    }

    /** Keys that the service has gained since get their defaults. */
    private Choice choice(Kind<?> kind, JsonObject section) {
        Map<String, Object> keys = new HashMap<>(section.values());
        keys.remove(TYPE);
        String name = section.text(TYPE);
        return new Choice(name, Settings.of(catalog.get(kind, name).parameters(), keys));
    }

    /** Returns the case, with the start that the run had. */
    public Case setup() {
        return setup;
    }

    public Selection selection() {
        return selection;
    }

    public boolean isObserved() {
        return saved.observed();
    }

    public int cellCount() {
        return saved.fingerprint().cells();
    }

    /** Returns where fixed steps count from: as before if that leads to the checkpoint's time, else from there. */
    public Schedule.Origin origin() {
        Schedule.Origin before = saved.log().origin();
        return setup.time()
                        .step()
                        .filter(size -> before.leadsTo(saved.step(), saved.time(), size))
                        .isPresent()
                ? before
                : new Schedule.Origin(saved.step(), saved.time());
    }

    /**
     * Reads the state.
     *
     * @throws InputException if it is not sound, or belongs to another mesh, space or initial φ
     */
    public State state(Discretization discretization, Fingerprint fingerprint, Supplier<double[]> initialPhi) {
        requireSame(fingerprint);
        State state = reading(in -> StateArrays.read(in, in.readHeader(), Backend.unknowns(discretization)));
        double[] given = initialPhi.get();
        // Release 0.1.0 kept sentinels in phi.
        if (!isSame(discretization, state.initialPhi(), given)
                && !isSame(
                        discretization, state.initialPhi(), Sentinels.clipped(discretization, given, warning -> {}))) {
            throw refusal("the initial phi differs");
        }
        for (Swap swap : swaps) {
            state = state.afterSwap(swap.kind());
        }
        return state;
    }

    private void requireSame(Fingerprint now) {
        Fingerprint then = saved.fingerprint();
        if (now.cells() != then.cells()) {
            throw refusal("the mesh differs: it had " + then.cells() + " cells and now has " + now.cells());
        } else if (!now.mesh().equals(then.mesh())) {
            throw refusal("the mesh differs: its cells lie elsewhere or in another order");
        }
        Map<String, Object> keysThen = keys(saved.setup(), List.of("space"));
        Map<String, Object> keysNow = keys(Json.reparsed(setup.asMap()), List.of("space"));
        boolean keysAgree = keysNow.entrySet().stream()
                .allMatch(key -> key.getValue().equals(keysThen.getOrDefault(key.getKey(), key.getValue())));
        if (!keysAgree || !now.equals(then)) {
            throw refusal("the space differs: it had " + then.dofs() + " unknowns with " + keysThen + " and now has "
                    + now.dofs() + " with " + keysNow);
        }
    }

    private static boolean isSame(Discretization discretization, double[] phiThen, double[] phiNow) {
        return Fields.largest(discretization, Fields.combination(discretization, 1, phiThen, -1, phiNow))
                <= SAME_PHI * Fields.largest(discretization, phiThen);
    }

    /** Carries the checkpoint's log over, with what has changed. */
    public void enter(RunLog log, Circumstances circumstances, Consumer<String> warnings) {
        log.continueFrom(saved.log(), origin());
        String since = "after step " + saved.step() + ", ";
        for (Swap swap : swaps) {
            log.addSwap(saved.step(), saved.time(), swap);
            warnings.accept(since + swap.kind().section() + " is swapped to "
                    + swap.choice().words());
        }
        Map<String, Object> then = keys(saved.setup(), MAY_CHANGE);
        Map<String, Object> now = keys(Json.reparsed(setup.asMap()), MAY_CHANGE);
        Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(key -> !key.equals("output.checkpoint_every")
                        && !key.equals("velocity.type")
                        && !Objects.equals(then.get(key), now.get(key)))
                .forEach(key -> warnings.accept(since + key + " changes from " + then.getOrDefault(key, "none") + " to "
                        + now.getOrDefault(key, "none")));
        if (!saved.kernels().equals(selection.kernels())) {
            warnings.accept(since + "the kernels change from " + saved.kernels() + " to " + selection.kernels()
                    + ", which changes the last digits");
        } else {
            saved.circumstances()
                    .map(Circumstances::arithmetic)
                    .filter(was -> !was.equals(circumstances.arithmetic()))
                    .ifPresent(was -> warnings.accept(since + "the kernels change from " + was + " to "
                            + circumstances.arithmetic() + ", which changes the last digits"));
        }
        saved.circumstances()
                .flatMap(circumstances::filesChangedSince)
                .ifPresent(words -> warnings.accept(since + words));
    }

    /** Returns the values in some sections of a case, by dotted name. */
    private static Map<String, Object> keys(JsonObject aCase, List<String> sections) {
        Map<String, Object> keys = new TreeMap<>();
        sections.stream()
                .filter(aCase.values()::containsKey)
                .forEach(section -> flatten(section, aCase.object(section), keys));
        return keys;
    }

    private static void flatten(String name, Object value, Map<String, Object> keys) {
        if (value instanceof JsonObject section) {
            section.values().forEach((key, inner) -> flatten(name + "." + key, inner, keys));
        } else {
            keys.put(name, value);
        }
    }

    private InputException refusal(String cause) {
        return new InputException(file + ": cannot be resumed: " + cause
                + "; give the case and the --set options of that run, or start anew without --resume");
    }

    @FunctionalInterface
    private interface Reading<T> {
        T from(CheckpointFile in) throws IOException;
    }

    private <T> T reading(Reading<T> reading) {
        try (CheckpointFile in = CheckpointFile.open(file)) {
            return reading.from(in);
        } catch (InputException e) {
            throw e.at(file.toString());
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e);
        }
    }
}

package org.meniscus.job.checkpoint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.step.Memory;
import org.meniscus.engine.State;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.spi.Unknowns;
import org.meniscus.tables.JsonObject;

/** A {@link State} as the named arrays of a checkpoint, with fields in the space's own numbering. */
final class StateArrays {
    private static final String ENGINE = "engine";

    private static final String INITIAL_PHI = "initial_phi";
    private static final String UNSHIFTED = "unshifted_phi";
    private static final String SHIFT = "shift";

    private final List<Map<String, Object>> index = new ArrayList<>();
    private final List<CheckpointFile.Array> arrays = new ArrayList<>();

    /** The entries of a field that are gathered from the ranks at a time. */
    private static final int WINDOW = 1 << 16;

    private final Unknowns unknowns;
    private final Ranks ranks;
    private final List<double[]> fields = new ArrayList<>();
    private double[] window = {};

    StateArrays(State state, Unknowns unknowns, Ranks ranks) {
        this.unknowns = unknowns;
        this.ranks = ranks;
        Memory engine = Memory.EMPTY
                .withField(INITIAL_PHI, state.initialPhi())
                .withField(UNSHIFTED, state.unshifted())
                .withNumbers(SHIFT, state.shift());
        add(ENGINE, engine);
        new TreeMap<>(state.memories()).forEach(this::add);
    }

    private void add(String owner, Memory memory) {
        int[] places = unknowns.places();
        memory.allFields().forEach((name, field) -> {
            if (field.length != places.length) {
                throw new RunException("the field \"" + name + "\" in the memory of [" + owner + "] has " + field.length
                        + " entries, but there are " + places.length + " unknowns");
            }
            fields.add(field);
            add(owner, name, true, new CheckpointFile.Array(unknowns.total(), dof -> entry(field, dof)));
        });
        memory.allNumbers()
                .forEach((name, numbers) ->
                        add(owner, name, false, new CheckpointFile.Array(numbers.length, i -> numbers[i])));
    }

    private void add(String owner, String name, boolean isField, CheckpointFile.Array array) {
        index.add(new TreeMap<>(Map.of("owner", owner, "name", name, "field", isField, "length", array.length())));
        arrays.add(array);
    }

    private double entry(double[] field, int dof) {
        if (dof % WINDOW == 0) {
            gather(field, dof);
        }
        return window[dof % WINDOW];
    }

    private void gather(double[] field, int first) {
        window = unknowns.gather(field, first, (int) Math.min(unknowns.total(), (long) first + WINDOW), ranks);
    }

    /** On a rank that does not write: gives its entries as the one that does asks for them. */
    void serve() {
        for (double[] field : fields) {
            for (long first = 0; first < unknowns.total(); first += WINDOW) {
                gather(field, (int) first);
            }
        }
    }

    /** Returns what the header says of each array. */
    List<Map<String, Object>> index() {
        return index;
    }

    List<CheckpointFile.Array> arrays() {
        return arrays;
    }

    /** Reads the arrays that follow a header. */
    static State read(CheckpointFile file, JsonObject header, Unknowns unknowns) throws IOException {
        Map<String, Memory> memories = new HashMap<>();
        for (JsonObject entry : header.list("arrays", JsonObject.class)) {
            String owner = entry.text("owner");
            String name = entry.text("name");
            Memory memory = memories.getOrDefault(owner, Memory.EMPTY);
            memories.put(
                    owner,
                    entry.flag("field")
                            ? memory.withField(
                                    name,
                                    file.readArray(name, unknowns.total(), unknowns.places().length, unknowns::place))
                            : memory.withNumbers(
                                    name,
                                    file.readArray(name, entry.integer("length"), entry.integer("length"), i -> i)));
        }
        file.requireEnd();
        Memory engine = Objects.requireNonNullElse(memories.remove(ENGINE), Memory.EMPTY);
        Supplier<InputException> lacking = () -> new InputException("is damaged: it lacks phi");
        return new State(
                header.integer("step"),
                header.number("time"),
                engine.field(INITIAL_PHI).orElseThrow(lacking),
                engine.field(UNSHIFTED).orElseThrow(lacking),
                engine.numbers(SHIFT).orElseThrow(lacking)[0],
                Map.copyOf(memories));
    }
}

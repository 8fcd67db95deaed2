package org.meniscus.api.step;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a worker carries from one step to the next: named arrays that the engine keeps. A worker holds no such state
 * itself, which is what lets the engine repeat a step, write a checkpoint or replace the worker's code. Immutable: an
 * array must not change once it is in a memory.
 */
public final class Memory {
    /** The memory before the first step and after a swap. */
    public static final Memory EMPTY = new Memory(Collections.emptySortedMap(), Collections.emptySortedMap());

    private final SortedMap<String, double[]> fields;
    private final SortedMap<String, double[]> numbers;

    private Memory(SortedMap<String, double[]> fields, SortedMap<String, double[]> numbers) {
        this.fields = fields;
        this.numbers = numbers;
    }

    /** Returns this memory with a field, which has an entry for each unknown and is divided among the ranks. */
    public Memory withField(String name, double[] field) {
        return new Memory(with(fields, name, field), numbers);
    }

    /** Returns this memory with numbers that are the same on every rank. */
    public Memory withNumbers(String name, double... values) {
        return new Memory(fields, with(numbers, name, values));
    }

    /** Returns a field, if this memory has it. */
    public Optional<double[]> field(String name) {
        return Optional.ofNullable(fields.get(name));
    }

    /** Returns some numbers, if this memory has them. */
    public Optional<double[]> numbers(String name) {
        return Optional.ofNullable(numbers.get(name));
    }

    /** Returns all fields, sorted by name. */
    public Map<String, double[]> allFields() {
        return fields;
    }

    /** Returns all numbers, sorted by name. */
    public Map<String, double[]> allNumbers() {
        return numbers;
    }

    private static SortedMap<String, double[]> with(SortedMap<String, double[]> arrays, String name, double[] array) {
        SortedMap<String, double[]> more = new TreeMap<>(arrays);
        more.put(name, array);
        return Collections.unmodifiableSortedMap(more);
    }
}

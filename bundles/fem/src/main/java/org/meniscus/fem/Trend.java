package org.meniscus.fem;

import java.util.Arrays;
import java.util.Optional;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Region;
import org.meniscus.api.step.Memory;

/**
 * The last few values of a field, kept in a {@link Memory}, from which a polynomial in time gives a solver its first
 * guess.
 *
 * @param name from which the names in the memory are made
 * @param length the number of values, one more than the polynomial's degree
 */
public record Trend(String name, int length) {
    /** A polynomial that needs larger factors than this has been stretched too far, and the last value is safer. */
    private static final double LARGEST_FACTOR = 20;

    /** Returns the time of the last value; 0 if there is none. */
    double lastTime(Memory memory) {
        return times(memory).length == 0 ? 0 : times(memory)[0];
    }

    /** Returns a new field, the guess for a time, if there is any value yet. */
    public Optional<double[]> predict(Discretization discretization, Memory memory, double time) {
        return predict(discretization, discretization.whole(), memory, time);
    }

    /** As the other form, with a guess that holds only in a region. */
    public Optional<double[]> predict(Discretization discretization, Region region, Memory memory, double time) {
        double[] times = times(memory);
        if (times.length == 0) {
            return Optional.empty();
        }
        double[] factors = new double[times.length];
        Arrays.fill(factors, 1);
        for (int i = 0; i < times.length; i++) {
            for (int j = 0; j < times.length; j++) {
                factors[i] *= i == j ? 1 : (time - times[j]) / (times[i] - times[j]);
            }
        }
        double[][] values = new double[times.length][];
        for (int age = 0; age < values.length; age++) {
            if (!(Math.abs(factors[age]) <= LARGEST_FACTOR)) {
                return Optional.of(value(memory, 0).clone());
            }
            values[age] = value(memory, age);
        }
        return Optional.of(Fields.combination(discretization, region, factors, values));
    }

    /** Returns the memory with a new last value, which must not change afterwards. */
    public Memory record(Memory memory, double time, double[] field) {
        double[] earlier = times(memory);
        double[] times = new double[Math.min(length, 1 + earlier.length)];
        times[0] = time;
        System.arraycopy(earlier, 0, times, 1, times.length - 1);
        Memory next = memory.withNumbers(name + "-times", times).withField(name + "-0", field);
        for (int age = 1; age < times.length; age++) {
            next = next.withField(name + "-" + age, value(memory, age - 1));
        }
        return next;
    }

    private double[] times(Memory memory) {
        return memory.numbers(name + "-times").orElse(new double[0]);
    }

    private double[] value(Memory memory, int age) {
        return memory.field(name + "-" + age).orElseThrow();
    }
}

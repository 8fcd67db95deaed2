package org.meniscus.convection.flowmap.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.meniscus.api.space.Probe;
import org.meniscus.api.step.Memory;

/**
 * φ = base ∘ χ₁ ∘ … ∘ χₙ + offset: all that the method carries from one step to the next. Immutable.
 *
 * @param base a field
 * @param maps the oldest first; only the last still changes
 * @param offset what the volume correction has added since the base was taken
 */
record Chain(double[] base, List<FlowMap> maps, double offset) {
    private static final String BASE = "base";

    private static final String OFFSET = "offset";
    private static final String LATTICE = "lattice";
    private static final String DISPLACEMENT = "displacement-";
    private static final String ENTERED = "entered-";
    private static final String BOUNDS = "bounds-";

    /** The share of entered fluid at its front, from which its own φ counts. */
    private static final double HAS_ENTERED = 0.5;

    static Chain startingAt(double[] phi, Lattice lattice) {
        return new Chain(phi, List.of(FlowMap.identity(lattice, Entered.NONE)), 0);
    }

    /**
     * Reads the chain that gave the last step's φ, which has been corrected since. A constant is kept. Any other
     * correction is left for the volume correction to make again, so that it cannot blur the shape.
     */
    static Chain recall(Memory memory, double[] phi, double shift, Lattice lattice) {
        if (!Arrays.equals(memory.numbers(LATTICE).orElse(new double[0]), countsOf(lattice))) {
            return startingAt(phi, lattice);
        }
        List<FlowMap> maps = new ArrayList<>();
        while (memory.numbers(DISPLACEMENT + maps.size()).isPresent()) {
            double[] entered = memory.numbers(ENTERED + maps.size()).orElseThrow();
            maps.add(new FlowMap(
                    memory.numbers(DISPLACEMENT + maps.size()).orElseThrow(),
                    memory.numbers(BOUNDS + maps.size())
                            .map(bounds -> new Entered(entered, bounds))
                            .orElseGet(() -> Entered.of(entered, lattice))));
        }
        return new Chain(
                memory.field(BASE).orElseThrow(), maps, memory.numbers(OFFSET).orElseThrow()[0] + shift);
    }

    Memory remember(Lattice lattice) {
        Memory memory =
                Memory.EMPTY.withField(BASE, base).withNumbers(OFFSET, offset).withNumbers(LATTICE, countsOf(lattice));

        for (int i = 0; i < maps.size(); i++) {
            memory = memory.withNumbers(DISPLACEMENT + i, maps.get(i).displacement())
                    .withNumbers(ENTERED + i, maps.get(i).entered().spline())
                    .withNumbers(BOUNDS + i, maps.get(i).entered().bounds());
        }
        return memory;
    }

    private static double[] countsOf(Lattice lattice) {
        return Arrays.stream(lattice.counts).asDoubleStream().toArray();
    }

    FlowMap last() {
        return maps.get(maps.size() - 1);
    }

    /** Returns this chain with its first few maps, and then another. */
    Chain with(int kept, FlowMap next) {
        return new Chain(
                base, Stream.concat(maps.stream().limit(kept), Stream.of(next)).toList(), offset);
    }

    /** Returns φ at some positions, given as x, y and z of each in turn. They are overwritten. */
    double[] valuesAt(double[] x, Lattice lattice, Probe probe) {
        double[] values = new double[x.length / 3];
        boolean[] known = new boolean[values.length];
        double[] vector = new double[3];
        // Map by map, since the points are independent and the processor can then work on several at once.
        for (int m = maps.size() - 1; m >= 0; m--) {
            FlowMap map = maps.get(m);
            for (int i = 0; i < known.length; i++) {
                if (map.isOpen() && !known[i]) {
                    map.entered().evaluate(lattice, x[3 * i], x[3 * i + 1], x[3 * i + 2], vector);
                    known[i] = vector[1] > HAS_ENTERED;
                    values[i] = vector[0] + offset;
                }
                lattice.evaluate(map.displacement(), x[3 * i], x[3 * i + 1], x[3 * i + 2], vector);
                x[3 * i] += vector[0];
                x[3 * i + 1] += vector[1];
                x[3 * i + 2] += vector[2];
            }
        }
        for (int i = 0; i < known.length; i++) {
            if (!known[i]) {
                probe.moveTo(x[3 * i], x[3 * i + 1], x[3 * i + 2]);
                values[i] = probe.value(base) + offset;
            }
        }
        return values;
    }
}

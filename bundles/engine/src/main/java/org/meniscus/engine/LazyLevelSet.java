package org.meniscus.engine;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Crossing;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.Fields;
import org.meniscus.fem.Nearby;
import org.meniscus.fem.SharpVolume;

/** A level set that remembers how its φ̂ came about, so that a {@link State} can bring it back. */
final class LazyLevelSet implements LevelSet {
    private record Tools(Context context, Redistancer.Worker redistancer, SharpVolume sharpVolume) {}

    /** One call of the redistancer, shared by all shifts of its φ. */
    private static final class Derivation {
        final Tools tools;
        final double[] phi;
        final Memory memory;
        final Crossing crossing;
        private @Nullable ScaledDistance distance;

        Derivation(Tools tools, double[] phi, Memory memory, Crossing crossing) {
            this.crossing = crossing;
            this.tools = tools;
            this.phi = phi;
            this.memory = memory;
            requireFinite(tools.context.discretization(), phi);
        }

        synchronized ScaledDistance distance() {
            if (distance == null) {
                distance = tools.redistancer.redistance(phi, memory);
            }
            return distance;
        }
    }

    private record Shifted(ScaledDistance base, double by) implements ScaledDistance {
        @Override
        public double[] values(Batch batch, double shift) {
            return base.values(batch, by + shift);
        }

        @Override
        public double clearance(Batch batch, double shift) {
            return base.clearance(batch, by + shift);
        }

        @Override
        public boolean isContinuous() {
            return base.isContinuous();
        }

        @Override
        public Memory memory() {
            return base.memory();
        }
    }

    private final Derivation derivation;
    private final double shift;
    private double @Nullable [] phi;
    private double volume = Double.NaN;
    private double sharpVolume = Double.NaN;

    private LazyLevelSet(Derivation derivation, double shift) {
        this.derivation = derivation;
        this.shift = shift;
    }

    static LazyLevelSet restore(Context context, Redistancer.Worker redistancer, State state) {
        Tools tools = new Tools(context, redistancer, new SharpVolume(context.discretization()));
        return new LazyLevelSet(
                new Derivation(tools, state.unshifted(), state.memory(Kind.REDISTANCE), Crossing.NONE), state.shift());
    }

    /** Returns the state that has this level set, and the other memories of an earlier one. */
    State state(int step, double time, State earlier) {
        return new State(step, time, earlier.initialPhi(), derivation.phi, shift, earlier.memories())
                .with(Kind.REDISTANCE, derivation.memory);
    }

    /** Returns the level set one step on, whose redistancing starts from what this one's left. */
    LevelSet next(double[] nextPhi, Crossing crossing) {
        return new LazyLevelSet(
                new Derivation(derivation.tools, nextPhi, distance().memory(), crossing), 0);
    }

    @Override
    public Crossing crossing() {
        return derivation.crossing;
    }

    /** Returns a level set that owes nothing to this one. */
    LevelSet afresh(double[] otherPhi) {
        return new LazyLevelSet(new Derivation(derivation.tools, otherPhi, Memory.EMPTY, Crossing.NONE), 0);
    }

    @Override
    public LazyLevelSet with(double[] otherPhi) {
        return new LazyLevelSet(new Derivation(derivation.tools, otherPhi, derivation.memory, derivation.crossing), 0);
    }

    @Override
    public double shift() {
        return shift;
    }

    @Override
    public LevelSet shifted(double more) {
        return more == 0 ? this : new LazyLevelSet(derivation, shift + more);
    }

    @Override
    public synchronized double[] phi() {
        if (phi == null) {
            phi = shift == 0 ? derivation.phi : Fields.shifted(derivation.phi, shift);
        }
        return phi;
    }

    @Override
    public ScaledDistance distance() {
        return new Shifted(derivation.distance(), shift);
    }

    @Override
    public double volume() {
        if (Double.isNaN(volume)) {
            Context context = derivation.tools.context;
            ScaledDistance distance = distance();
            Nearby near = Nearby.smoothStep(context, derivation.phi, shift);
            volume = near.measureBeyond()
                    + near.cells().sum(batch -> context.heaviside().integral(batch, distance));
        }
        return volume;
    }

    @Override
    public double sharpVolume() {
        if (Double.isNaN(sharpVolume)) {
            sharpVolume = derivation.tools.sharpVolume.of(phi());
        }
        return sharpVolume;
    }

    private static void requireFinite(Discretization discretization, double[] phi) {
        if (!Double.isFinite(Fields.largest(discretization, phi))) {
            throw new RunException("phi is not finite; check that the velocity is finite, or try a smaller time.step");
        }
    }
}

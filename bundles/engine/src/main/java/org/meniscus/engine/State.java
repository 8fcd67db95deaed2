package org.meniscus.engine;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.Fields;

/**
 * All that a run needs in order to go on, as plain arrays and numbers. φ̂ is not stored: redistancing {@code unshifted}
 * with the redistancer's memory, and adding {@code shift}, gives it again to the last bit.
 *
 * @param memories by owner: a worker's section of the case, {@link #CHECKS}, or that of {@link UnitsOfPhi}. One that is missing has yet to start
 */
public record State(
        int step, double time, double[] initialPhi, double[] unshifted, double shift, Map<String, Memory> memories) {
    /** The owner of the volume's account and the markers. */
    public static final String CHECKS = "checks";

    /** Returns the state before the first step. */
    public static State initial(double[] phi) {
        return initial(0, phi);
    }

    /** As the other form, for a run that starts at another time than 0. */
    public static State initial(double time, double[] phi) {
        return new State(0, time, phi, phi, 0, Map.of());
    }

    public Memory memory(String owner) {
        return memories.getOrDefault(owner, Memory.EMPTY);
    }

    public Memory memory(Kind<?> kind) {
        return memory(kind.section());
    }

    public State with(String owner, Memory memory) {
        SortedMap<String, Memory> changed = new TreeMap<>(memories);
        changed.put(owner, memory);
        return new State(step, time, initialPhi, unshifted, shift, Collections.unmodifiableSortedMap(changed));
    }

    public State with(Kind<?> kind, Memory memory) {
        return with(kind.section(), memory);
    }

    /** Returns this state with another φ. */
    public State withPhi(double[] phi) {
        return new State(step, time, initialPhi, phi, 0, memories);
    }

    /**
     * Returns this state for a new service of one of {@link Kind#SWAPPABLE}, which inherits no memory. φ stays as it is.
     * A new redistancer changes ∫H, so the volume's target is taken anew, or the next correction would move the interface.
     */
    public State afterSwap(Kind<?> kind) {
        State forgotten = with(kind, Memory.EMPTY);
        if (kind.equals(Kind.REINITIALIZE)) {
            return UnitsOfPhi.swapped(forgotten);
        }
        return kind.equals(Kind.REDISTANCE) ? forgotten.withPhi(phi()).with(Kind.VOLUME, Memory.EMPTY) : forgotten;
    }

    /** Returns the coefficients of φ. */
    public double[] phi() {
        return shift == 0 ? unshifted : Fields.shifted(unshifted, shift);
    }
}

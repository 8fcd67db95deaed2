package org.meniscus.engine;

import org.meniscus.api.step.Memory;
import org.meniscus.fem.Fields;

/**
 * All that a run needs in order to go on, as plain arrays and numbers. φ̂ is not stored: redistancing {@code unshifted}
 * with the memory {@code redistance}, and adding {@code shift}, gives it again to the last bit.
 *
 * @param volume empty if the volume's target has yet to be taken
 * @param checks the volume's account and the markers; empty if they have yet to start
 */
public record State(
        int step,
        double time,
        double[] initialPhi,
        double[] unshifted,
        double shift,
        Memory convection,
        Memory redistance,
        Memory volume,
        Memory checks) {

    /** Returns the state before the first step. */
    public static State initial(double[] phi) {
        return new State(0, 0, phi, phi, 0, Memory.EMPTY, Memory.EMPTY, Memory.EMPTY, Memory.EMPTY);
    }

    /**
     * Returns this state for a new service of one of {@link Kind#SWAPPABLE}, which inherits no memory. φ stays as it is.
     * A new redistancer changes ∫H, so the volume's target is taken anew, or the next correction would move the interface.
     */
    public State afterSwap(Kind<?> kind) {
        boolean isConvection = kind.equals(Kind.CONVECTION);
        boolean isRedistancer = kind.equals(Kind.REDISTANCE);
        return new State(
                step,
                time,
                initialPhi,
                isRedistancer ? phi() : unshifted,
                isRedistancer ? 0 : shift,
                isConvection ? Memory.EMPTY : convection,
                isRedistancer ? Memory.EMPTY : redistance,
                isConvection ? volume : Memory.EMPTY,
                checks);
    }

    /** Returns this state with another φ. */
    public State withPhi(double[] phi) {
        return new State(step, time, initialPhi, phi, 0, convection, redistance, volume, checks);
    }

    /** Returns the coefficients of φ. */
    public double[] phi() {
        return shift == 0 ? unshifted : Fields.shifted(unshifted, shift);
    }
}

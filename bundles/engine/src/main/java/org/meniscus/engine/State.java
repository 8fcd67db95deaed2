package org.meniscus.engine;

import org.meniscus.api.step.Memory;

/**
 * All that a run needs in order to go on, as plain arrays and numbers. φ̂ is not stored: redistancing {@code unshifted}
 * with the memory {@code redistance}, and adding {@code shift}, gives it again to the last bit.
 *
 * @param volume empty if the volume's target has yet to be taken
 */
public record State(
        int step,
        double time,
        double[] initialPhi,
        double[] unshifted,
        double shift,
        Memory convection,
        Memory redistance,
        Memory volume) {

    /** Returns the state before the first step. */
    public static State initial(double[] phi) {
        return new State(0, 0, phi, phi, 0, Memory.EMPTY, Memory.EMPTY, Memory.EMPTY);
    }
}

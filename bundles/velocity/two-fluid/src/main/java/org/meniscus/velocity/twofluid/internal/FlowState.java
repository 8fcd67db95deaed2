package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import org.meniscus.api.step.Memory;

/**
 * The flow after a step. The velocity lives halfway through the steps and φ at their ends, as in the leapfrog method, so waves lose no energy.
 *
 * @param velocity halfway through the last step
 * @param rate its last change, over the time that took
 * @param acceleration the part of that which pressure and force gave
 * @param pressure less ρ g · x, at the start of the last step, and {@code pressureRate} its change
 * @param whole the whole pressure then
 * @param reference the H for which the preconditioner was made
 * @param step the size of the last step; 0 at the start
 * @param finest the least size of a cell at the interface
 * @param scale the greatest speed that the case has had a cause for
 * @param energy the greatest ∫ ρ |u|² so far
 */
record FlowState(
        double[][] velocity,
        double[][] rate,
        double[][] acceleration,
        double[] pressure,
        double[] pressureRate,
        double[] whole,
        double[] reference,
        double step,
        double finest,
        double scale,
        double energy) {
    static FlowState in(Memory memory, int dimension) {
        double[] numbers = memory.numbers("step-finest-scale-energy").orElseThrow();
        return new FlowState(
                vector(memory, "velocity", dimension),
                vector(memory, "rate", dimension),
                vector(memory, "acceleration", dimension),
                memory.field("reduced-pressure").orElseThrow(),
                memory.field("pressure-rate").orElseThrow(),
                memory.field("pressure").orElseThrow(),
                memory.field("reference").orElseThrow(),
                numbers[0],
                numbers[1],
                numbers[2],
                numbers[3]);
    }

    private static double[][] vector(Memory memory, String name, int dimension) {
        double[][] vector = new double[dimension][];
        Arrays.setAll(vector, axis -> memory.field(name + "-" + axis).orElseThrow());
        return vector;
    }

    Memory memory() {
        Memory memory = Memory.EMPTY
                .withNumbers("step-finest-scale-energy", step, finest, scale, energy)
                .withField("reduced-pressure", pressure)
                .withField("pressure-rate", pressureRate)
                .withField("pressure", whole)
                .withField("reference", reference);
        for (int axis = 0; axis < velocity.length; axis++) {
            memory = memory.withField("velocity-" + axis, velocity[axis])
                    .withField("rate-" + axis, rate[axis])
                    .withField("acceleration-" + axis, acceleration[axis]);
        }
        return memory;
    }
}

package org.meniscus.engine.check;

import java.util.Locale;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.geometry.Steepness;

/** Warns when the slope of φ has come to vary so much along the interface that this turns jagged. */
final class Degeneration {
    private static final String AT_FIRST = "slope-deviation";
    private static final int STEPS_A_LOOK = 32;

    /** The growth of the standard deviation of ln |∇φ|. */
    private static final double BAD = 0.6;

    private Degeneration() {}

    static Memory after(Context context, SelfCheck.Taken taken, Memory memory) {
        if (taken.number() % STEPS_A_LOOK != 0) {
            return memory;
        }
        Discretization discretization = context.discretization();
        double first = memory.numbers(AT_FIRST)
                .map(kept -> kept[0])
                .orElseGet(
                        () -> Steepness.of(discretization, context.initialPhi()).deviation());
        double now = Steepness.of(discretization, taken.after().phi()).deviation();
        if (now > first + BAD) {
            context.warn(
                    "degenerate",
                    String.format(
                            Locale.ROOT,
                            "at t = %.4g phi has degenerated: its slope varies %.0f-fold along the interface, which may turn jagged; unless the flow"
                                    + " reverses, set reinitialize.type = \"closest-point\"",
                            taken.endTime(),
                            Math.exp(4 * now)));
        }
        return memory.withNumbers(AT_FIRST, first);
    }
}

package org.meniscus.engine.check;

import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;

/** Warns when a swap has left the band without reinitialization. A case that starts so has asked for it. */
final class BareBand {
    private static final String AT_START = "starts-with-bare-band";

    private BareBand() {}

    static Memory start(Context context, Memory memory) {
        return memory.numbers(AT_START).isPresent()
                ? memory
                : memory.withNumbers(AT_START, context.isBanded() && !context.keepsDistance() ? 1 : 0);
    }

    /** Looks at a step in which nothing renews φ. */
    static void after(Context context, Memory memory) {
        if (context.isBanded() && memory.numbers(AT_START).orElseThrow()[0] == 0) {
            context.warn(
                    "bare-band",
                    "after a swap the band runs without the reinitialization that it needs; swap reinitialize to closest-point");
        }
    }
}

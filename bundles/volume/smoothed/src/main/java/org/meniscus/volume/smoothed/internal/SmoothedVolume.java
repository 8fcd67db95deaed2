package org.meniscus.volume.smoothed.internal;

import java.util.Locale;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.BoundaryFlux;
import org.meniscus.fem.Compressibility;
import org.meniscus.fem.VolumeTarget;
import org.osgi.service.component.annotations.Component;

/** Adds the constant to φ that restores ∫H(φ̂), as in the paper. */
@Component(service = VolumeCorrection.class, property = "name=" + SmoothedVolume.NAME)
public final class SmoothedVolume implements VolumeCorrection {
    static final String NAME = "smoothed";
    private static final String TARGET = "target";
    private static final String SHIFT = "shift";
    private static final String START = "start";
    private static final double NOTABLE_STRAYING = 0.05;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "keeps the integral of H, by adding a constant to phi";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return new Worker() {
            /** A warning is given once, and its text would cost each later step more than the look does. */
            private boolean hasWarned;

            @Override
            public Memory start(LevelSet levelSet) {
                return Memory.EMPTY
                        .withNumbers(TARGET, levelSet.volume())
                        .withNumbers(START, levelSet.volume(), levelSet.sharpVolume());
            }

            @Override
            public Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
                VolumeTarget target = new VolumeTarget(
                                memory.numbers(TARGET).orElseThrow()[0],
                                context.discretization().measure())
                        .after(BoundaryFlux.ofHeaviside(context, before, convected, step), convected::volume);
                if (target.awaits(convected.crossing(), convected::volume)) {
                    return new Result(convected, 0, 0, memory.withNumbers(TARGET, target.volume()));
                }
                ShiftSearch.Found found = new ShiftSearch(context, convected, target)
                        .find(memory.numbers(SHIFT).orElse(new double[1])[0]);
                hasWarned = hasWarned || warnsOfStraying(context, found.levelSet(), target, memory, step);
                Memory next = Compressibility.watch(context, step, memory)
                        .withNumbers(TARGET, target.volume())
                        .withNumbers(SHIFT, found.shift());
                return new Result(
                        found.levelSet(),
                        found.shift(),
                        target.drift(found.levelSet().volume()),
                        next);
            }
        };
    }

    /** In filaments thinner than the band, H never reaches 1, and keeping its integral changes the region. */
    private static boolean warnsOfStraying(
            Context context, LevelSet levelSet, VolumeTarget target, Memory memory, Step step) {
        double[] start = memory.numbers(START).orElse(new double[2]);
        // The band near an open side differs from the region too, so what has crossed must be little.
        if (start[1] > 0 && Math.abs(target.volume() - start[0]) < NOTABLE_STRAYING / 5 * start[1]) {
            double ratio = levelSet.sharpVolume() / (start[1] + target.volume() - start[0]);
            if (Math.abs(ratio - 1) > NOTABLE_STRAYING) {
                context.warn(
                        "sharp-volume",
                        String.format(
                                Locale.ROOT,
                                "at t = %.4g the region phi > 0 has %.0f%% of its volume, though the integral of H is kept; its features are"
                                        + " thinner than the Heaviside's band. To keep the region, set volume.type = \"sharp\" or refine the mesh",
                                step.time() + step.size(),
                                100 * ratio));
                return true;
            }
        }
        return false;
    }
}

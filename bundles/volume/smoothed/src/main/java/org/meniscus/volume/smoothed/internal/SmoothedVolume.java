package org.meniscus.volume.smoothed.internal;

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

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "keeps the integral of H, by adding a constant to phi";
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return new Worker() {
            @Override
            public Memory start(LevelSet levelSet) {
                return Memory.EMPTY.withNumbers(TARGET, levelSet.volume());
            }

            @Override
            public Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
                VolumeTarget target = new VolumeTarget(
                                memory.numbers(TARGET).orElseThrow()[0],
                                context.discretization().measure())
                        .after(BoundaryFlux.ofHeaviside(context, before, convected, step), convected::volume);
                ShiftSearch.Found found = new ShiftSearch(context, convected, target).find();
                Memory next = Compressibility.watch(context, step, memory).withNumbers(TARGET, target.volume());
                return new Result(
                        found.levelSet(),
                        found.shift(),
                        target.drift(found.levelSet().volume()),
                        next);
            }
        };
    }
}

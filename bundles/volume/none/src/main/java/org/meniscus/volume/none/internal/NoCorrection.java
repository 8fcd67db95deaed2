package org.meniscus.volume.none.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.BoundaryFlux;
import org.meniscus.fem.VolumeTarget;
import org.osgi.service.component.annotations.Component;

/** Leaves φ as the convection gives it, and reports how far ∫H has strayed. */
@Component(service = VolumeCorrection.class, property = "name=" + NoCorrection.NAME)
public final class NoCorrection implements VolumeCorrection {
    static final String NAME = "none";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "no correction: for flows that compress or expand, or to see what the convection loses";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return new Worker() {
            @Override
            public Memory start(LevelSet levelSet) {
                return Memory.EMPTY.withNumbers("target", levelSet.volume());
            }

            @Override
            public Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
                VolumeTarget target = new VolumeTarget(
                                memory.numbers("target").orElseThrow()[0],
                                context.discretization().measure())
                        .after(BoundaryFlux.ofHeaviside(context, before, convected, step), convected::volume);
                return new Result(
                        convected, 0, target.drift(convected.volume()), memory.withNumbers("target", target.volume()));
            }
        };
    }
}

package org.meniscus.volume.sharp.internal;

import java.util.List;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.Compressibility;
import org.meniscus.fem.VolumeTarget;

/** One constant for the whole region. */
final class WholeRegion implements VolumeCorrection.Worker {
    private static final String TARGET = "target";

    private final Context context;

    WholeRegion(Context context) {
        this.context = context;
    }

    @Override
    public Memory start(LevelSet levelSet) {
        return Memory.EMPTY.withNumbers(TARGET, levelSet.sharpVolume());
    }

    @Override
    public VolumeCorrection.Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
        VolumeTarget target = new VolumeTarget(
                        memory.numbers(TARGET).orElseThrow()[0],
                        context.discretization().measure())
                .after(convected.crossing().outflow(), convected::sharpVolume);
        if (target.awaits(convected.crossing(), convected::sharpVolume)) {
            return new VolumeCorrection.Result(convected, 0, 0, memory.withNumbers(TARGET, target.volume()));
        }
        Shifts.Found found = new Shifts(context, convected, List.of(target))
                .find(Shifts.ALL_ITERATIONS, shifts -> convected.shifted(shifts[0]), levelSet ->
                        new double[] {levelSet.sharpVolume()});
        return found.result(
                context, Compressibility.watch(context, step, memory).withNumbers(TARGET, target.volume()));
    }
}

package org.meniscus.engine.check;

import java.util.Locale;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Step;

/** Keeps the volume's account and the markers from step to step, and warns when they are bad. */
public final class SelfCheck {
    private static final String ACCOUNT = "account";
    private static final String HEAVISIDE = "heaviside-volume";
    private static final String ONE_FLUID =
            "there was only one fluid in the whole run; check the sign of initial.phi and boundary.inflow, and that the flow enters where the inflow is given";
    private static final String GROWS = "grows";
    private static final double BAD_IMBALANCE = 0.03;
    private static final double BAD_HEAVISIDE = 0.15;

    /**
     * A step that has been taken.
     *
     * @param number counted from 1
     * @param entered the volume of φ &gt; 0 that came in, and {@code left} that which went out
     * @param isOpen whether any fluid crossed the boundary
     * @param correction what the volume correction added to φ
     */
    public record Taken(
            int number,
            Step step,
            LevelSet before,
            LevelSet after,
            double entered,
            double left,
            boolean isOpen,
            double correction) {
        double endTime() {
            return step.time() + step.size();
        }
    }

    private final Context context;
    private final MarkerCheck markers;

    public SelfCheck(Context context) {
        this.context = context;
        markers = new MarkerCheck(context);
    }

    /** Opens the account, unless the memory has one. */
    public Memory start(LevelSet levelSet, double time, Memory memory) {
        return BareBand.start(
                context,
                memory.numbers(ACCOUNT).isPresent()
                        ? memory
                        : memory.withNumbers(ACCOUNT, time, levelSet.sharpVolume(), 0, 0));
    }

    /**
     * Enters a step.
     *
     * @param keepsVolume whether the flow is meant to
     * @param mayDegenerate whether nothing renews φ, and the convection suffers from that
     */
    public Memory after(Taken taken, boolean keepsVolume, boolean mayDegenerate, Memory earlier) {
        if (mayDegenerate) {
            BareBand.after(context, earlier);
        }
        Memory looked = mayDegenerate ? Degeneration.after(context, taken, earlier) : earlier;
        Memory memory = keepsVolume ? looked : looked.withNumbers(GROWS, 1);
        Audit.Volume before = volume(taken.before, memory);
        Memory next = memory.withNumbers(
                ACCOUNT, before.since(), before.start(), before.in() + taken.entered, before.out() + taken.left);
        Audit.Volume now = volume(taken.after, next);
        return markers.after(
                taken,
                Expansion.of(next, before, scale(before))
                        .after(context, taken, excess(now), scale(now))
                        .in(next));
    }

    /** Returns the figures, with the markers' distance as it was last measured. */
    public Audit figures(LevelSet levelSet, Memory memory) {
        return new Audit(volume(levelSet, memory), MarkerCheck.figures(memory));
    }

    /** Returns the figures at the end of a run, and warns if they are bad. */
    public Audit judge(LevelSet levelSet, double time, Memory memory) {
        Audit audit = figures(levelSet, markers.measured(levelSet, time, memory, MarkerCheck.AT_END));
        Audit.Volume volume = audit.volume();
        double expanded = Expansion.of(memory, volume, scale(volume)).total() / scale(volume);
        boolean followsTheFlow =
                memory.numbers(GROWS).isPresent() || Math.abs(volume.imbalance() - expanded) < Math.abs(expanded) / 4;
        if (Math.abs(volume.imbalance()) > BAD_IMBALANCE && !followsTheFlow) {
            context.warn(
                    ACCOUNT,
                    String.format(
                            Locale.ROOT,
                            "the volume does not add up: %.4g at the start, %.4g in and %.4g out, but %.4g at the end, which is off by %+.1f%%;"
                                    + " refine the mesh, or try another volume.type: \"sharp\" without regions keeps it exactly",
                            volume.start(),
                            volume.in(),
                            volume.out(),
                            volume.end(),
                            100 * volume.imbalance()));
        } else if (Math.abs(levelSet.volume() - volume.end()) > BAD_HEAVISIDE * scale(volume)) {
            context.warn(
                    HEAVISIDE,
                    String.format(
                            Locale.ROOT,
                            "the integral of H is %.4g, but the region phi > 0 has the volume %.4g, so H shows it poorly; refine the mesh, or lower"
                                    + " heaviside.width or redistance.smoothing",
                            levelSet.volume(),
                            volume.end()));
        }
        double measure = context.discretization().measure();
        if (time > volume.since()
                && (volume.start() + volume.in() + volume.end() == 0
                        || measure - volume.start() + volume.out() + (measure - volume.end()) < 1e-12 * measure)) {
            context.warn("never-negative", ONE_FLUID);
        }
        return audit;
    }

    /** Returns whether a warning is one of those that hold only for the end of a run. */
    public static boolean isVerdict(String topic, String text) {
        return topic.equals(ACCOUNT)
                || topic.equals(HEAVISIDE)
                || topic.equals(MarkerCheck.AT_END)
                || text.equals(ONE_FLUID);
    }

    private Audit.Volume volume(LevelSet levelSet, Memory memory) {
        double[] kept = memory.numbers(ACCOUNT).orElseThrow();
        Audit.Volume bare = new Audit.Volume(kept[0], kept[1], kept[2], kept[3], levelSet.sharpVolume(), 0);
        return new Audit.Volume(kept[0], kept[1], kept[2], kept[3], bare.end(), excess(bare) / scale(bare));
    }

    private static double excess(Audit.Volume volume) {
        return volume.end() - (volume.start() + volume.in() - volume.out());
    }

    /** Returns all that there has been of the scarcer fluid, so that a bubble counts like a drop. */
    private double scale(Audit.Volume volume) {
        double measure = context.discretization().measure();
        double inside = Math.max(volume.start() + volume.in(), volume.end());
        double outside = Math.max(measure - volume.start() + volume.out(), measure - volume.end());
        return Math.max(Math.min(inside, outside), 1e-9 * measure);
    }
}

package org.meniscus.engine.check;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointField;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.MovingPoints;

/** Sets markers on the interface, carries them with the flow, and now and then measures how far it has strayed from them. */
final class MarkerCheck {
    private static final String POSITIONS = "markers-";
    private static final String FIGURES = "marker-distances";
    private static final String DURING_RUN = "markers";
    private static final String WARNED = "markers-warned";

    /** The topic of a warning that only the end of a run has earned. */
    static final String AT_END = "markers-at-end";

    // So few markers, and so few measurements, that they take a few per cent of a step.
    private static final int UNKNOWNS_A_MARKER = 200;
    private static final int FEWEST = 24;
    private static final int MOST = 1000;
    private static final int STEPS_A_MEASUREMENT = 32;

    /** An interface that enters gets markers this often, and this part of the domain's size apart. */
    private static final int STEPS_A_SEEDING = 8;

    private static final double LEAST_GAP = 0.04;

    private static final double BAD_MEAN = 0.5;
    private static final double BAD_LARGEST = 2;

    private final Context context;
    private final Discretization discretization;
    private final MovingPoints points;
    private final int wanted;

    MarkerCheck(Context context) {
        this.context = context;
        discretization = context.discretization();
        points = Backend.movingPoints(discretization);
        wanted =
                Math.max(FEWEST, Math.min(MOST, Backend.unknowns(discretization).total() / UNKNOWNS_A_MARKER));
    }

    Memory after(SelfCheck.Taken taken, Memory memory) {
        if (!(taken.step().velocity() instanceof PointField velocity)
                || discretization.dimension() != discretization.ambientDimension()) {
            return memory;
        }
        MarkerSet markers = recall(memory)
                .orElseGet(() -> more(MarkerSet.NONE, taken.before(), 0))
                .carried(points, velocity, taken.step(), taken.isOpen());
        double measure = discretization.measure();
        boolean hasInterface = taken.after().sharpVolume() > 0 && taken.after().sharpVolume() < (1 - 1e-12) * measure;
        if (hasInterface
                && markers.count() < wanted
                && (markers.count() == 0
                        || (taken.entered() + taken.left() > 0 && taken.number() % STEPS_A_SEEDING == 0))) {
            markers = more(markers, taken.after(), Math.pow(measure, 1.0 / discretization.dimension()) * LEAST_GAP);
        }
        Memory next = remember(memory, markers);
        return taken.number() % STEPS_A_MEASUREMENT == 0
                ? measured(taken.after(), taken.endTime(), next, DURING_RUN)
                : next;
    }

    private MarkerSet more(MarkerSet markers, LevelSet levelSet, double leastGap) {
        return markers.spreadOver(
                discretization.communicator().gatherOnAll(ZeroPoints.of(discretization, levelSet.phi())),
                wanted,
                leastGap);
    }

    /** Returns the memory with the distances of now, and warns under a topic if they are the first bad ones. */
    Memory measured(LevelSet levelSet, double time, Memory memory, String topic) {
        MarkerSet all = recall(memory).orElse(MarkerSet.NONE);
        points.moveTo(all.positions());
        MarkerSet markers = all.where(points.inverseJacobians()[0]);
        Optional<Audit.Markers> before = figures(memory);
        if (markers.count() == 0 && before.isEmpty()) {
            return memory;
        }
        double[] distances = MarkerDistances.of(discretization, points, markers, levelSet.phi());
        double mean = Arrays.stream(distances).average().orElse(0);
        double largest = Arrays.stream(distances).max().orElse(0);
        boolean warns = (mean > BAD_MEAN || largest > BAD_LARGEST)
                && memory.numbers(WARNED).isEmpty();
        if (warns) {
            context.warn(
                    topic,
                    String.format(
                            Locale.ROOT,
                            "at t = %.4g the interface lies up to %.1f cells from markers that the flow has carried, and %.2f on average; refine the mesh,"
                                    + " shorten time.step, or try another convection.type and volume.type",
                            time,
                            largest,
                            mean));
        }
        Optional<Audit.Markers> worse = before.filter(figures -> figures.worst() >= largest);
        return (warns ? memory.withNumbers(WARNED, 1) : memory)
                .withNumbers(
                        FIGURES,
                        markers.count(),
                        mean,
                        largest,
                        worse.map(Audit.Markers::worst).orElse(largest),
                        worse.map(Audit.Markers::worstTime).orElse(time));
    }

    static Optional<Audit.Markers> figures(Memory memory) {
        return memory.numbers(FIGURES).map(v -> new Audit.Markers((int) v[0], v[1], v[2], v[3], v[4]));
    }

    private static Optional<MarkerSet> recall(Memory memory) {
        return memory.numbers(POSITIONS + "x")
                .map(x -> new MarkerSet(new double[][] {
                    x,
                    memory.numbers(POSITIONS + "y").orElseThrow(),
                    memory.numbers(POSITIONS + "z").orElseThrow()
                }));
    }

    private static Memory remember(Memory memory, MarkerSet markers) {
        return memory.withNumbers(POSITIONS + "x", markers.positions()[0])
                .withNumbers(POSITIONS + "y", markers.positions()[1])
                .withNumbers(POSITIONS + "z", markers.positions()[2]);
    }
}

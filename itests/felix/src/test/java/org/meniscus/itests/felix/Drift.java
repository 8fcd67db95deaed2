package org.meniscus.itests.felix;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.TrialSteps;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.ResultFile;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.ScaledDistance;

/** An extension in one component: a disc, a flow that draws it to a place, and a log of where it has been. */
public final class Drift implements InitialShape, VelocitySource, Observer {
    static final String LOG = "drift.log";

    private static final Parameter<Double> X =
            Parameter.number("x", "where the disc starts, or is to go").withDefault(0.3);

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public String summary() {
        return "the test's disc, flow and log";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(X);
    }

    @Override
    public InitialShape.Shape create(Discretization discretization, Inputs inputs, Settings settings) {
        GivenField disc = inputs.formulas(X, List.of("0.2 - hypot(x - " + settings.get(X) + ", y - 0.5)"));
        return new InitialShape.Shape(disc.atStart()[0], Optional.of(disc));
    }

    /** The speed is the way left at the end of the step, found by trying the step again and again: backward Euler. */
    @Override
    public VelocitySource.Worker create(Context context, Inputs inputs, Settings settings) {
        return new VelocitySource.Worker() {
            @Override
            public Field velocity(LevelSet levelSet, double time, Memory memory) {
                return uniform(memory.numbers("speed").orElse(new double[1])[0]);
            }

            @Override
            public VelocitySource.Result advance(TrialSteps step, Memory memory) {
                double speed = memory.numbers("speed").orElse(new double[1])[0];
                LevelSet end = step.before();
                for (int trial = 0; trial < 6; trial++) {
                    end = step.tryWith(uniform(speed));
                    speed = settings.get(X) - centroid(context, end);
                }
                context.record("drift_speed", speed);
                return new VelocitySource.Result(end, Memory.EMPTY.withNumbers("speed", speed));
            }
        };
    }

    private static Field uniform(double speed) {
        return (batch, time) -> new double[][] {batch.constant(speed), batch.constant(0)};
    }

    private static double centroid(Context context, LevelSet levelSet) {
        ScaledDistance distance = levelSet.distance();
        return context.discretization()
                        .cells()
                        .sum(batch -> batch.integral(
                                batch.scaled(context.heaviside().values(batch, distance), batch.positions())[0]))
                / levelSet.volume();
    }

    @Override
    public List<ResultFile> files() {
        return List.of(ResultFile.growing(LOG), ResultFile.snapshots("drift-(\\d+)\\.txt"));
    }

    @Override
    public Observer.Worker create(Context context, Path directory, Settings settings) {
        return frame -> {
            Field u = frame.velocity().orElseThrow();
            double speed = context.discretization().cells().max(batch -> u.at(batch, frame.time())[0][0]);
            String line = frame.figures().get("step") + " " + centroid(context, frame.levelSet()) + " " + speed;
            Path log = directory.resolve(LOG);
            List<String> earlier = Files.exists(log) ? Files.readAllLines(log) : List.of();
            Files.write(
                    log,
                    Stream.concat(earlier.stream().limit(frame.step()), Stream.of(line))
                            .toList());
            if (frame.isSnapshot()) {
                Files.writeString(
                        directory.resolve("drift-" + (frame.snapshotTimes().size() - 1) + ".txt"), line);
            }
        };
    }
}

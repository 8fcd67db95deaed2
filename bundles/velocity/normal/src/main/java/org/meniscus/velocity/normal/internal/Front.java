package org.meniscus.velocity.normal.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.input.TrialSteps;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.fem.Fields;
import org.meniscus.geometry.ContactLines;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;

/** u = −F n, with the speed F and the inward normal n of the closest point. So F is constant along normals, and φ stays a distance. */
final class Front implements VelocitySource.Worker {
    /** A step is at most this times h² / |∂F/∂κ|. */
    private static final double DIFFUSION_NUMBER = 0.3;

    /** The change of the curvature that gives ∂F/∂κ, times the spacing. */
    private static final double NUDGE = 1e-4;

    /** The closest point of each node: its x, y, z and curvature as columns, its normal and its spacing. */
    private record Feet(LevelSet levelSet, double[][] columns, double[][] normals, double[] spacings) {}

    private final Context context;
    private final Discretization discretization;
    private final GivenFunction speed;
    private final Geometry geometry;
    private final Rim rim;
    /** A speed that depends on the curvature needs a condition on the boundary: the front meets it at a right angle. */
    private final ContactLines contacts;

    private @Nullable Feet last;

    Front(Context context, GivenFunction speed) {
        this.context = context;
        this.speed = speed;
        discretization = context.discretization();
        geometry = new Geometry(discretization);
        rim = new Rim(discretization);
        contacts = new ContactLines(discretization, batch -> batch.constant(Math.PI / 2));
    }

    private Feet feetOf(LevelSet levelSet) {
        if (last == null || !last.levelSet.equals(levelSet)) {
            int count = discretization.dofCount();
            Feet feet = new Feet(
                    levelSet,
                    new double[4][count],
                    new double[discretization.ambientDimension()][count],
                    new double[count]);
            Surface surface = geometry.of(levelSet.phi());
            surface.forEachNode((closest, node) -> {
                IntStream.range(0, 3).forEach(axis -> feet.columns[axis][node] = closest.point()[axis]);
                IntStream.range(0, feet.normals.length)
                        .forEach(axis -> feet.normals[axis][node] = closest.normal()[axis]);
                feet.columns[3][node] = closest.curvature() + contacts.pull(surface, node, closest);
                feet.spacings[node] = closest.spacing();
            });
            last = feet;
        }
        return last;
    }

    private double[][] coefficients(Feet feet, double time) {
        double[] speeds = speed.at(feet.columns, time);
        double[][] u = new double[feet.normals.length][speeds.length];
        for (int node = 0; node < speeds.length; node++) {
            for (int axis = 0; axis < u.length; axis++) {
                u[axis][node] = feet.normals[axis][node] == 0 ? 0 : -speeds[node] * feet.normals[axis][node];
                if (!Double.isFinite(u[axis][node])) {
                    throw new RunException("velocity.speed is " + speeds[node] + " at (" + feet.columns[0][node] + ", "
                            + feet.columns[1][node] + ", " + feet.columns[2][node] + "), t = " + time + ", curvature = "
                            + feet.columns[3][node] + ", but must be finite");
                }
            }
        }
        rim.close(u);
        return Arrays.stream(u).map(discretization::fieldThrough).toArray(double[][]::new);
    }

    private static Field field(double[][] coefficients) {
        return (batch, time) -> Arrays.stream(coefficients).map(batch::values).toArray(double[][]::new);
    }

    /** The speed may be asked for at a later time, to choose the step. */
    @Override
    public Field velocity(LevelSet levelSet, double time, Memory memory) {
        Feet feet = feetOf(levelSet);
        return new Field() {
            private double prepared = time;
            private Field values = field(coefficients(feet, time));

            @Override
            public void prepare(double from, double to) {
                if (from != prepared) {
                    prepared = from;
                    values = field(coefficients(feet, from));
                }
            }

            @Override
            public double[][] at(Batch batch, double when) {
                return values.at(batch, when);
            }
        };
    }

    @Override
    public double longestStep(LevelSet levelSet, double time, Memory memory) {
        Feet feet = feetOf(levelSet);
        double[][] nudged = feet.columns.clone();
        nudged[3] = IntStream.range(0, feet.spacings.length)
                .mapToDouble(node -> feet.columns[3][node] + NUDGE / feet.spacings[node])
                .toArray();
        double[] speeds = speed.at(feet.columns, time);
        double[] others = speed.at(nudged, time);
        // The longest step, and the least diffusivity.
        double[] least = {Double.POSITIVE_INFINITY, 0};
        for (int node = 0; node < speeds.length; node++) {
            double diffusivity = (speeds[node] - others[node]) * feet.spacings[node] / NUDGE;
            if (Math.abs(diffusivity) > 0) {
                least[0] = Math.min(
                        least[0], DIFFUSION_NUMBER * feet.spacings[node] * feet.spacings[node] / Math.abs(diffusivity));
                least[1] = Math.min(least[1], diffusivity);
            }
        }
        discretization.communicator().reduce(least, Communicator.Reduction.MIN);
        if (least[1] < 0) {
            context.warn(
                    "ill-posed",
                    "velocity.speed grows with the curvature, so every ripple of the front grows, and the result depends on the mesh; check its sign");
        }
        return least[0];
    }

    /** Heun's method, unless the curvature keeps the steps so short that Euler's is as good. */
    @Override
    public VelocitySource.Result advance(TrialSteps step, Memory memory) {
        double longest = longestStep(step.before(), step.time(), memory);
        if (step.size() > 2 * longest) {
            context.warn(
                    "unstable",
                    String.format(
                            Locale.ROOT,
                            "time.step = %.3g is too long for a speed that depends on the curvature, which needs %.3g or less; remove that key",
                            step.size(),
                            longest));
        }
        Feet feet = feetOf(step.before());
        double middle = step.time() + step.size() / 2;
        double[][] first = coefficients(feet, middle);
        LevelSet predicted = step.tryWith(field(first));
        if (step.size() > longest / 2) {
            return new VelocitySource.Result(predicted, memory);
        }
        double[][] second = coefficients(feetOf(predicted), middle);
        Arrays.setAll(second, axis -> Fields.combination(discretization, 0.5, first[axis], 0.5, second[axis]));
        return new VelocitySource.Result(step.tryWith(field(second)), memory);
    }

    @Override
    public boolean keepsVolume() {
        return false;
    }
}

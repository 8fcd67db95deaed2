package org.meniscus.job.input;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.step.Context;
import org.meniscus.casefile.Boundary;
import org.meniscus.engine.check.Audit;

/** Warns of a boundary that the case probably does not mean as it stands. */
public final class BoundaryDoubts {
    /** Flux that would vanish within this many elements of the boundary may be only the data's error at a wall. */
    private static final double FADING = 1.5;

    /** Less than this part of the volume may cross unremarked. */
    private static final double NOTABLE = 1e-3;

    private final boolean isStored;
    private final Flow flow;
    private final Context context;

    /** Takes whether the velocity comes from a file. */
    public BoundaryDoubts(boolean isStored, Flow flow, Context context) {
        this.isStored = isStored;
        this.flow = flow;
        this.context = context;
    }

    /** Looks at the 1st, 2nd, 4th … step, and whenever the volume that has crossed has doubled. */
    public void after(int step, double time, Supplier<Field> prepared, Audit.Volume before, Audit.Volume after) {
        PointSet boundary = context.discretization().boundary();
        if (Integer.bitCount(step) == 1 && hasFrontOnInlet(boundary, prepared.get(), time)) {
            context.warn(
                    "front-on-inlet",
                    "the interface lies along a side where the flow enters, so the phi that enters is about 0 and belongs to neither"
                            + " fluid; say what enters with boundary.inflow, such as \"t - x\" for a front that sets out from x = 0 at speed 1");
        }
        if (Integer.bitCount(step) == 1
                && flow.hasWalls()
                && !flow.solvesFlow()
                && isUnbalanced(boundary, prepared.get(), time)) {
            context.warn(
                    "flow-into-wall",
                    "far more flows through the open sides one way than the other, so the flow must end at a wall, where it is stopped;"
                            + " give each inlet and outlet its own [boundary.NAME]");
        }
        if (isStored && doublings(after) > doublings(before) && isArtefact(boundary, prepared.get(), time)) {
            context.warn(
                    "leaking-walls",
                    "fluid crosses the boundary, but the velocity across it fades within a cell, as at a wall in stored data; if nothing"
                            + " should cross, set boundary.type = \"wall\" and name the open sides, or else set boundary.type = \"open\"");
        }
    }

    private static boolean isUnbalanced(PointSet boundary, Field velocity, double time) {
        double net = boundary.sum(batch -> batch.integral(batch.dot(batch.normals(), velocity.at(batch, time))));
        double gross = boundary.sum(batch ->
                batch.integral(batch.lengths(new double[][] {batch.dot(batch.normals(), velocity.at(batch, time))})));
        double speeds = boundary.sum(batch -> batch.integral(batch.lengths(velocity.at(batch, time))));
        return Math.abs(net) > 0.3 * gross && gross > 1e-3 * speeds;
    }

    private int doublings(Audit.Volume volume) {
        double scarcer = Math.min(volume.start(), context.discretization().measure() - volume.start());
        return Math.max(
                -1,
                Math.getExponent((volume.in() + volume.out())
                        / (NOTABLE
                                * Math.max(
                                        scarcer, 1e-3 * context.discretization().measure()))));
    }

    /** Returns whether on some side a steady inflow is level, and within a quarter of an element of 0. */
    private boolean hasFrontOnInlet(PointSet boundary, Field velocity, double time) {
        return boundary.max(batch -> hasFrontOnInlet(batch, velocity, time) ? 1 : 0) > 0;
    }

    private boolean hasFrontOnInlet(Batch batch, Field velocity, double time) {
        double[][] u = velocity.at(batch, time);
        double[] outward = batch.dot(batch.normals(), u);
        double[] speed = batch.lengths(u);
        if (IntStream.range(0, batch.lanes()).noneMatch(lane -> -outward[lane] > 0.1 * speed[lane])) {
            return false;
        }
        double[] inflow = flow.inflow().at(batch, time)[0];
        double[] slope = batch.lengths(batch.gradients(context.initialPhi()));
        return IntStream.range(0, batch.lanes())
                .filter(lane -> !flow.parts().changesWithTime(flow.parts().at(batch, lane)))
                .anyMatch(lane -> IntStream.iterate(lane, p -> p < batch.size(), p -> p + batch.lanes())
                        .allMatch(p -> -outward[p] > 0.1 * speed[p]
                                && Math.abs(inflow[p])
                                        <= (flow.parts().isGiven(flow.parts().at(batch, lane)) ? 1e-9 : 0.25) * slope[p]
                                && Math.abs(inflow[p] - inflow[lane]) <= 0.1 * slope[p]));
    }

    /** Returns whether fading flux makes up most of the flux, or of the area that has any, on the sides without a type. */
    private boolean isArtefact(PointSet boundary, Field velocity, double time) {
        double[][][] sums = new double[boundary.batchCount()][][];
        double[][] fields = context.discretization()
                .interpolate(velocity, context.discretization().ambientDimension(), time);
        boundary.forEach(batch -> sums[batch.index()] = fluxesAndAreas(batch, fields));
        double[] totals = new double[4];
        Arrays.stream(sums).forEach(ofBatch -> Arrays.setAll(totals, i -> totals[i] + ofBatch[i / 2][i % 2]));
        context.discretization().communicator().reduce(totals, Communicator.Reduction.SUM);
        return totals[1] > totals[0] || totals[3] > 1.5 * totals[2];
    }

    /** Returns the flux and the area that has one, each as {where it holds up, where it fades}. */
    private double[][] fluxesAndAreas(Batch batch, double[][] fields) {
        double[][] u = Arrays.stream(fields).map(batch::values).toArray(double[][]::new);
        double[] across = batch.dot(batch.normals(), u);
        double[] change = batch.lengths(Arrays.stream(fields)
                .map(field -> batch.lengths(batch.gradients(field)))
                .toArray(double[][]::new));
        double[][] sums = new double[2][2];
        for (int p = 0; p < batch.size(); p++) {
            Boundary.Part part = flow.parts().at(batch, p);
            if (part.name().isEmpty() && part.givenType().isEmpty() && Math.abs(across[p]) > 1e-6 * change[p]) {
                int fades = Math.abs(across[p]) < FADING * change[p] ? 1 : 0;
                sums[0][fades] += batch.weights()[p] * Math.abs(across[p]);
                sums[1][fades] += batch.weights()[p];
            }
        }
        return sums;
    }
}

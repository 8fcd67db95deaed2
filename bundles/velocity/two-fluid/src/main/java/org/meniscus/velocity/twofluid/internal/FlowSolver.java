package org.meniscus.velocity.twofluid.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.fem.Fields;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** Takes the flow through one step, for a given level set. */
final class FlowSolver {
    /** A node is stale for the preconditioner when its density has changed by this factor. */
    private static final double STALE = 4;

    /** The preconditioner is made anew when there are this many for each node in the smooth step. A few cost less than that does. */
    private static final double STALE_SHARE = 0.15;

    /** Each rank has all its coarse levels. */
    private static final int MOST_RANKS_OF_MULTIGRID = 8;

    /** A step of the flow, and the iterations that its two solves took. */
    record Solved(FlowState state, double[] heaviside, int velocityIterations, int pressureIterations) {}

    final Cloud cloud;
    final Edge edge;
    final Stability stability;
    final Traction traction;
    private final Nodes nodes;
    private final Fluids fluids;
    private final Mixer mixer;
    private final Momentum momentum;
    private final Projection projection;

    FlowSolver(Context context, Inputs inputs, Settings settings) {
        Discretization discretization = context.discretization();
        fluids = Fluids.of(inputs, settings);
        Preconditioner preconditioner = inputs.preconditioner(
                TwoFluid.PRECONDITIONER,
                settings.find(TwoFluid.PRECONDITIONER)
                        .orElse(
                                discretization.communicator().size() > MOST_RANKS_OF_MULTIGRID
                                        ? "hypre"
                                        : "multigrid"));
        context.report("preconditioner", preconditioner.name());
        cloud = new Cloud(discretization);
        nodes = cloud.nodes;
        Gravity gravity = new Gravity(cloud, inputs, settings);
        edge = new Edge(cloud, inputs.boundary());
        for (Edge.Patch inlet : edge.inlets) {
            if (inlet.part().velocity().size() < nodes.dimension
                    || inlet.part().velocity().size() > 3) {
                throw inlet.part()
                        .fault(
                                "u",
                                "an inlet needs a formula for each of the " + nodes.dimension
                                        + " components of its velocity");
            }
        }
        if (edge.parts.size() == 1
                && !edge.isClosed
                && edge.parts.get(0).pressure().isEmpty()
                && gravity.size(inputs.time()) > 0) {
            context.warn(
                    "no-walls",
                    "every side is open, so the heavier fluid falls out; set boundary.type = \"wall\" or \"slip\"");
        }
        stability = new Stability(cloud, edge, fluids, gravity);
        traction = new Traction(nodes, edge, fluids);
        mixer = new Mixer(context, cloud, edge, fluids, gravity);
        momentum = new Momentum(cloud, edge, fluids, traction);
        projection = new Projection(cloud, edge, fluids, gravity, preconditioner, settings.get(TwoFluid.TOLERANCE));
    }

    /** Takes the divergence out of a velocity, and finds the pressure that the force calls for. */
    FlowState start(LevelSet levelSet, double time, double[][] given) {
        Mixture mixture = mixer.of(levelSet, time);
        double[] reference = mixture.heaviside();
        double[][] velocity = nodes.combination(1, given, 0, given);
        edge.impose(velocity, time);
        if (stability.speed(velocity) > 0) {
            Mixture unforced = new Mixture(
                    reference, mixture.potential(), new boolean[mixture.isMixed().length], 0, mixture.gravity());
            velocity = nodes.combination(
                    1,
                    velocity,
                    1,
                    projection
                            .of(velocity, velocity, 1, unforced, new double[nodes.count], reference)
                            .acceleration());
            edge.impose(velocity, time);
        }
        double[] pressure = new double[nodes.count];
        projection.impose(pressure, velocity, mixture, time);
        double[][] acceleration = projection
                .of(nodes.newVector(), nodes.newVector(), 1, mixture, pressure, reference)
                .acceleration();
        double[][] rate = nodes.combination(1, acceleration, 0, acceleration);
        edge.all.apply(rate, 0, nodes.count);
        return new FlowState(
                velocity,
                rate,
                acceleration,
                pressure,
                new double[nodes.count],
                projection.whole(pressure, mixture),
                reference,
                0,
                mixture.finest(),
                Math.max(stability.speed(velocity), stability.scale(mixture, time)),
                stability.energy(velocity, reference));
    }

    /** Takes the velocity from the middle of the last step to that of the next, under the force of the time between them. */
    Solved step(FlowState before, LevelSet levelSet, double time, double size) {
        double span = (before.step() + size) / 2;
        Mixture mixture = mixer.of(levelSet, time);
        double[] heaviside = mixture.heaviside();
        double[][] moved = nodes.combination(1, before.velocity(), span, before.rate());
        edge.impose(moved, time + size / 2);
        int velocityIterations = momentum.correct(moved, before, span, heaviside);

        double[][] unforced = nodes.combination(1, moved, -span, before.acceleration());
        double[] pressure =
                Fields.combination(nodes.discretization, 1, before.pressure(), before.step(), before.pressureRate());
        projection.impose(
                pressure, edge.isClosed ? moved : nodes.combination(0.5, moved, 0.5, before.velocity()), mixture, time);
        double[] reference = isStale(before.reference(), heaviside) ? heaviside : before.reference();
        double kept = keptDivergence(before.velocity(), span);
        Projection.Result projected = kept == 0
                ? projection.of(unforced, moved, span, mixture, pressure, reference)
                : projection.of(
                        nodes.combination(1, unforced, -kept, before.velocity()),
                        nodes.combination(1, moved, -kept, before.velocity()),
                        span,
                        mixture,
                        pressure,
                        reference);

        double[][] velocity = nodes.combination(1, unforced, span, projected.acceleration());
        edge.impose(velocity, time + size / 2);
        double scale = Math.max(
                before.scale(), Math.max(stability.scale(mixture, time), stability.scale(mixture, time + size / 2)));
        stability.requireSane(velocity, scale);
        double perStep = before.step() > 0 ? 1 / before.step() : 0;
        return new Solved(
                new FlowState(
                        velocity,
                        nodes.combination(1 / span, velocity, -1 / span, before.velocity()),
                        projected.acceleration(),
                        pressure,
                        Fields.combination(nodes.discretization, perStep, pressure, -perStep, before.pressure()),
                        projection.whole(pressure, mixture),
                        reference,
                        size,
                        mixture.finest(),
                        scale,
                        Math.max(before.energy(), stability.energy(velocity, heaviside))),
                heaviside,
                velocityIterations,
                projected.iterations());
    }

    /**
     * The projection leaves a little divergence at the nodes. Taking all of it out again in each short step would excite zigzags across the
     * interface, which shift a wave's period by per cents. So it is taken out at a few times the rate at which the flow or its viscosity crosses a cell.
     */
    private double keptDivergence(double[][] velocity, double span) {
        double viscosity = fluids.leastDiffusivity();
        double rate = nodes.largest(node ->
                (Math.sqrt(Nodes.squared(velocity, node)) + 4 * viscosity / cloud.sizes[node]) / cloud.sizes[node]);
        return Math.max(0, 0.99 - 3 * span * rate);
    }

    private boolean isStale(double[] reference, double[] heaviside) {
        double[] counts = nodes.sums(2, (from, to, sums) -> {
            for (int node = from; node < to; node++) {
                // In the band's fringe the density of air changes manifold while the interface hardly moves.
                if (Math.abs(reference[node] - heaviside[node]) >= 0.5) {
                    double ratio = fluids.density(reference[node]) / fluids.density(heaviside[node]);
                    sums[0] += Math.max(ratio, 1 / ratio) > STALE ? 1 : 0;
                }
                sums[1] += heaviside[node] > 0 && heaviside[node] < 1 ? 1 : 0;
            }
        });
        return counts[0] > STALE_SHARE * counts[1];
    }
}

package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.RunException;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** The longest step that waves and accelerations allow, and the speed beyond which a flow has gone unstable. */
final class Stability {
    /** A step is at most this times √((ρ_in + ρ_out) h³ / 4πσ). The smooth step keeps the force off the shortest waves, for which it is 1. */
    private static final double CAPILLARY = 1.5;
    /** And this times √(h/a), for gravity and for the acceleration of each node. */
    private static final double FALLING = 0.5;
    /** A step changes the flow by at most this share of the fastest that it has been. */
    private static final double CHANGE = 0.15;
    /** To that end it is at least and at most this times the last one. */
    private static final double SHRINKING = 0.8;

    private static final double GROWTH = 1.5;
    /** Air that is squeezed out of a gap, or a nozzle, reaches some tens of times the speed that drives it. */
    private static final double RUNAWAY = 200;

    private final Cloud cloud;
    private final Edge edge;
    private final Fluids fluids;
    private final Gravity gravity;
    /** The time in which viscosity crosses the finest cell, in the fluid in which that takes longer. */
    private final double viscousTime;

    Stability(Cloud cloud, Edge edge, Fluids fluids, Gravity gravity) {
        this.cloud = cloud;
        this.edge = edge;
        this.fluids = fluids;
        this.gravity = gravity;
        viscousTime = 1
                / (fluids.leastDiffusivity()
                        * cloud.nodes.largest(node -> 1 / (cloud.sizes[node] * cloud.sizes[node])));
    }

    /** Returns the limit from capillary and gravity waves on the interface. */
    double ofWaves(double finest, double time) {
        double capillary = Math.sqrt((fluids.densityInside() + fluids.densityOutside())
                * Math.pow(finest, 3)
                / (4 * Math.PI * fluids.tension()));
        return Math.min(CAPILLARY * capillary, FALLING * Math.sqrt(finest / gravity.size(time)));
    }

    /** Returns the limit from how the flow has been changing. The projection leaves a divergence in proportion to the acceleration. */
    double ofChange(FlowState state) {
        double squared = cloud.nodes.largest(
                node -> Nodes.squared(state.acceleration(), node) / (cloud.sizes[node] * cloud.sizes[node]));
        double change = energy(state.rate(), state.reference());
        double smooth = change > 0 ? CHANGE * Math.sqrt(state.energy() / change) : Double.POSITIVE_INFINITY;
        return Math.min(
                FALLING / Math.pow(squared, 0.25),
                state.step() == 0
                        ? 2 * viscousTime
                        : Math.max(SHRINKING * state.step(), Math.min(GROWTH * state.step(), smooth)));
    }

    /** Returns about ∫ ρ |v|². */
    double energy(double[][] vector, double[] heaviside) {
        return cloud.nodes
                .sums(1, (from, to, sums) -> {
                    for (int node = from; node < to; node++) {
                        sums[0] += cloud.volumes[node] * fluids.density(heaviside[node]) * Nodes.squared(vector, node);
                    }
                })[0];
    }

    /** Returns whether pressure and viscosity hold each other so nearly in balance that the projection's error counts. */
    boolean creeps(FlowState state) {
        return state.step() > 10 * viscousTime
                && state.step() * state.step() * energy(state.acceleration(), state.reference()) > 4 * state.energy();
    }

    /** Returns the limit from the inlets and the given pressures at a time, of which a flow at rest does not tell. */
    double ofBoundary(double time) {
        double rate = 0;
        for (Edge.Patch inlet : edge.inlets) {
            double[] speeds = speeds(inlet, time);
            for (int i = 0; i < speeds.length; i++) {
                rate = Math.max(rate, speeds[i] / cloud.sizes[inlet.nodes()[i]]);
            }
        }
        for (Edge.Patch open : edge.openings) {
            for (GivenFunction pressure : open.part().pressure()) {
                double[] now = Edge.finite(open, "pressure", pressure, time);
                double[] first = open.nodes().length == 0 ? now : pressure.at(open.columns(), 0);
                for (int i = 0; i < open.nodes().length; i++) {
                    double acceleration = Math.abs(now[i] - first[i]) / (fluids.density(0.5) * cloud.diameter());
                    rate = Double.isFinite(acceleration)
                            ? Math.max(rate, Math.sqrt(acceleration / cloud.sizes[open.nodes()[i]]))
                            : rate;
                }
            }
        }
        return 1 / cloud.nodes.largestOfRanks(rate);
    }

    private static double[] speeds(Edge.Patch inlet, double time) {
        double[][] u = inlet.part().velocity().stream()
                .map(component -> Edge.finite(inlet, "u", component, time))
                .toArray(double[][]::new);
        return IntStream.range(0, inlet.nodes().length)
                .mapToDouble(i -> Math.sqrt(Nodes.squared(u, i)))
                .toArray();
    }

    /** Returns the greatest speed that gravity, surface tension, an inlet or a given pressure could cause. */
    double scale(Mixture mixture, double time) {
        double ofForces = Math.sqrt(2 * gravity.size(time) * cloud.diameter()
                + fluids.tension() / (fluids.density(0.5) * mixture.finest()));
        DoubleStream ofInlets = edge.inlets.stream().flatMapToDouble(inlet -> Arrays.stream(speeds(inlet, time)));
        DoubleStream ofPressures = edge.openings.stream()
                .flatMapToDouble(open -> open.part().pressure().stream()
                        .flatMapToDouble(pressure ->
                                Arrays.stream(Edge.finite(open, "pressure", pressure, time), 0, open.nodes().length)))
                .map(pressure -> Math.sqrt(2 * Math.abs(pressure) / fluids.lighter()));
        return cloud.nodes.largestOfRanks(
                DoubleStream.concat(ofInlets, ofPressures).reduce(ofForces, Math::max));
    }

    double speed(double[][] velocity) {
        return Math.sqrt(cloud.nodes.largest(node -> Nodes.squared(velocity, node)));
    }

    void requireSane(double[][] velocity, double scale) {
        double speed = speed(velocity);
        if (speed > RUNAWAY * scale) {
            throw new RunException(String.format(
                    Locale.ROOT,
                    "the speed has reached %.3g, where the case gives cause for about %.3g",
                    speed,
                    scale));
        }
    }
}

package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.api.input.BoundaryConditions;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** The longest step that waves and accelerations allow, and the speed beyond which a flow has gone unstable. */
final class Stability {
    /** A step is at most this times √((ρ_in + ρ_out) h³ / 4πσ). The smooth step keeps the force off the shortest waves, for which it is 1. */
    private static final double CAPILLARY = 2;
    /** And this times √(h/a), for gravity and for the acceleration of each node. */
    private static final double FALLING = 0.5;
    /** Air that is squeezed out of a gap, or a nozzle, reaches some tens of times the speed that drives it. */
    private static final double RUNAWAY = 200;

    private final Cloud cloud;
    private final Edge edge;
    private final Fluids fluids;
    private final Gravity gravity;

    Stability(Cloud cloud, Edge edge, Fluids fluids, Gravity gravity) {
        this.cloud = cloud;
        this.edge = edge;
        this.fluids = fluids;
        this.gravity = gravity;
    }

    /** Returns the limit from capillary and gravity waves on the interface. */
    double ofWaves(double finest, double time) {
        double capillary = Math.sqrt((fluids.densityInside() + fluids.densityOutside())
                * Math.pow(finest, 3)
                / (4 * Math.PI * fluids.tension()));
        return Math.min(CAPILLARY * capillary, FALLING * Math.sqrt(finest / gravity.size(time)));
    }

    /** Returns the limit from what pressure and force do to each node. The projection leaves a divergence in proportion to that. */
    double ofChange(FlowState state) {
        double squared = cloud.nodes.largest(
                node -> Nodes.squared(state.acceleration(), node) / (cloud.sizes[node] * cloud.sizes[node]));
        return FALLING / Math.pow(squared, 0.25);
    }

    /** Returns the limit from the inlets and the given pressures at a time, of which a flow at rest does not tell. */
    double ofBoundary(double time) {
        double rate = 0;
        for (Edge.Patch patch : driven()) {
            double[] speeds = speeds(patch, time);
            double length = patch.part().type() == BoundaryConditions.Type.INLET ? 0 : cloud.diameter();
            for (int i = 0; i < speeds.length; i++) {
                double size = cloud.sizes[patch.nodes()[i]];
                rate = Math.max(rate, speeds[i] / Math.sqrt(size * Math.max(size, length)));
            }
        }
        return 1 / cloud.nodes.largestOfRanks(rate);
    }

    private List<Edge.Patch> driven() {
        return Stream.concat(
                        edge.inlets.stream(),
                        edge.openings.stream()
                                .filter(open -> open.part().pressure().isPresent()))
                .toList();
    }

    /** Returns the speed of an inlet, or that which a pressure's departure from that of the start could give the heavier fluid. */
    private double[] speeds(Edge.Patch patch, double time) {
        double[] squares = new double[patch.nodes().length];
        for (GivenFunction component : patch.part().velocity()) {
            double[] values = Edge.finite(patch, "u", component, time);
            Arrays.setAll(squares, i -> squares[i] + values[i] * values[i]);
        }
        if (patch.part().type() == BoundaryConditions.Type.OPEN) {
            GivenFunction pressure = patch.part().pressure().orElseThrow();
            double[] now = Edge.finite(patch, "pressure", pressure, time);
            double[] first = squares.length == 0 ? now : pressure.at(patch.columns(), 0);
            Arrays.setAll(
                    squares,
                    i -> Double.isFinite(first[i])
                            ? Math.abs(now[i] - first[i]) / Math.max(fluids.densityInside(), fluids.densityOutside())
                            : 0);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** Returns the greatest speed that gravity, surface tension, an inlet or a given pressure could cause. */
    double scale(Mixture mixture, double time) {
        double speed = Math.sqrt(2 * gravity.size(time) * cloud.diameter()
                + fluids.tension() / (fluids.density(0.5) * mixture.finest()));
        for (Edge.Patch patch : driven()) {
            DoubleStream speeds = patch.part().type() == BoundaryConditions.Type.INLET
                    ? Arrays.stream(speeds(patch, time))
                    : Arrays.stream(
                                    Edge.finite(
                                            patch,
                                            "pressure",
                                            patch.part().pressure().orElseThrow(),
                                            time),
                                    0,
                                    patch.nodes().length)
                            .map(pressure -> Math.sqrt(2 * Math.abs(pressure) / fluids.lighter()));
            speed = Math.max(speed, speeds.max().orElse(0));
        }
        return cloud.nodes.largestOfRanks(speed);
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

package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.RunException;
import org.meniscus.api.Settings;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.input.Inputs;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;

/** The acceleration of gravity, or of the frame: the same everywhere, and a formula in time. */
final class Gravity {
    private final Cloud cloud;
    private final List<GivenFunction> components;
    /** Where its potential is 0: the middle of the bounding box, moved up to its top against the gravity of t = 0. */
    private final double[] origin;

    Gravity(Cloud cloud, Inputs inputs, Settings settings) {
        this.cloud = cloud;
        List<String> texts = settings.find(TwoFluid.GRAVITY).orElse(List.of());
        components = texts.stream()
                .map(text -> inputs.function(TwoFluid.GRAVITY, text, List.of()))
                .toList();
        if (!texts.isEmpty()) {
            inputs.vector(TwoFluid.GRAVITY, texts).requireUsable();
        }
        double[][] everywhere =
                cloud.columns(IntStream.range(0, cloud.nodes.count).toArray());
        for (GivenFunction component : components) {
            for (double time : new double[] {inputs.time(), inputs.time() + Math.sqrt(0.5)}) {
                if (Arrays.stream(component.at(everywhere, time), 0, cloud.nodes.count)
                                .distinct()
                                .count()
                        > 1) {
                    throw inputs.fault(TwoFluid.GRAVITY, "must be the same everywhere, and may depend on t alone");
                }
            }
        }
        double[] first = evaluate(0);
        origin = IntStream.range(0, 3)
                .mapToDouble(axis -> first[axis] < 0
                        ? cloud.upper[axis]
                        : first[axis] > 0 ? cloud.lower[axis] : (cloud.lower[axis] + cloud.upper[axis]) / 2)
                .toArray();
    }

    private double[] evaluate(double time) {
        double[][] anywhere = new double[3][1];
        return IntStream.range(0, 3)
                .mapToDouble(axis -> axis < Math.min(components.size(), cloud.nodes.dimension)
                        ? components.get(axis).at(anywhere, time)[0]
                        : 0)
                .toArray();
    }

    /** Returns x, y and z. */
    double[] at(double time) {
        double[] g = evaluate(time);
        if (!Double.isFinite(g[0] + g[1] + g[2])) {
            throw new RunException("velocity.gravity is not finite at t = " + time);
        }
        return g;
    }

    double size(double time) {
        return Math.sqrt(
                Arrays.stream(at(time)).map(component -> component * component).sum());
    }

    /** Returns g · (x − origin) at a node: the pressure of a fluid of density 1 at rest. */
    double head(double[] g, int node) {
        double[] x = cloud.positions;
        return g[0] * (x[3 * node] - origin[0])
                + g[1] * (x[3 * node + 1] - origin[1])
                + g[2] * (x[3 * node + 2] - origin[2]);
    }
}

package org.meniscus.reinitialize.closestpoint.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Step;
import org.meniscus.geometry.BoxTree;

/** Keeps a distance and the inflow from meeting in a cliff, at which the convection would overshoot into false fluid. */
final class Entrances {
    /** A distance changes by at most |u| Δt in a step. The inflow may differ by this many times as much. */
    private static final double SLACK = 2;

    private final Discretization discretization;
    private final double[] nodes;

    Entrances(Discretization discretization) {
        this.discretization = discretization;
        nodes = discretization.nodes();
    }

    /** Returns the inflow, but no larger in size than a distance could become, or than the φ that lies a step or two inside. */
    static Field fitted(double[] phi, Step step) {
        return (batch, time) -> {
            double[] given = step.inflow().at(batch, time)[0];
            double[] own = batch.values(phi);
            double[][] u = step.velocity().at(batch, time);
            double[] rises = batch.least(phi) < batch.greatest(phi)
                    ? batch.dot(batch.toReference(u), batch.gradients(phi))
                    : batch.constant(0);
            double[] fitted = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                double squared = 0;
                for (double[] component : u) {
                    squared += component[p] * component[p];
                }
                // At the foot of a cliff φ has undershot, and is no measure for what enters.
                double rise = given[p] > 0 ? rises[p] : -rises[p];
                double most = Math.abs(own[p]) + SLACK * Math.max(Math.sqrt(squared), rise) * step.size();
                fitted[p] = Math.max(-most, Math.min(most, given[p]));
            }
            return new double[][] {fitted};
        };
    }

    /** Lowers distances near an inflow that tells of an interface just outside, which no closest point knows of. */
    void limit(double[] distances, Step step) {
        double time = step.time() + step.size();
        double[][] ofBatches = new double[discretization.boundary().batchCount()][];
        discretization.boundary().forEach(batch -> {
            double[] inflow = step.inflow().at(batch, time)[0];
            double[][] u = step.velocity().at(batch, time);
            double[][] normals = batch.normals();
            double[][] x = batch.positions();
            ofBatches[batch.index()] = IntStream.range(0, batch.size())
                    .filter(p -> IntStream.range(0, u.length)
                                    .mapToDouble(axis -> u[axis][p] * normals[axis][p])
                                    .sum()
                            < -0.05
                                    * Arrays.stream(u)
                                            .mapToDouble(component -> Math.abs(component[p]))
                                            .sum())
                    .boxed()
                    .flatMapToDouble(p -> DoubleStream.of(x[0][p], x[1][p], x[2][p], inflow[p]))
                    .toArray();
        });
        double[] rows = discretization
                .communicator()
                .gatherOnAll(
                        Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray());
        if (rows.length == 0) {
            return;
        }
        BoxTree tree = BoxTree.ofPoints(IntStream.range(0, rows.length)
                .filter(i -> i % 4 < 3)
                .mapToDouble(i -> rows[i])
                .toArray());
        double trifle = 1e-8 * Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        for (int node = 0; node < distances.length; node++) {
            double[] at = Arrays.copyOfRange(nodes, 3 * node, 3 * node + 3);
            // Off the node by a trifle, so that the order of equally near points does not matter.
            Arrays.setAll(at, axis -> at[axis] + trifle * Math.sqrt(2 + 3 * axis));
            IntToDoubleFunction squared = row -> Math.pow(at[0] - rows[4 * row], 2)
                    + Math.pow(at[1] - rows[4 * row + 1], 2)
                    + Math.pow(at[2] - rows[4 * row + 2], 2);
            int row = tree.nearest(at, squared);
            double most = Math.abs(rows[4 * row + 3]) + Math.sqrt(squared.applyAsDouble(row));
            if (rows[4 * row + 3] * distances[node] > 0 && Math.abs(distances[node]) > most) {
                distances[node] = Math.copySign(most, distances[node]);
            }
        }
    }
}

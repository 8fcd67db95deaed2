package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** The mesh as the flow sees it: at each node its place, its share of the volume and the size of its cells. */
final class Cloud {
    final Nodes nodes;
    final Graph graph;
    /** x, y and z of each node in turn. */
    final double[] positions;

    final double[] volumes;
    final double[] sizes;
    final double[] lower = new double[3];
    final double[] upper = new double[3];

    Cloud(Discretization discretization) {
        nodes = new Nodes(discretization);
        Graph cells = new Graph(discretization);
        graph = cells;
        double[] x = discretization.nodes();
        positions = x;
        double[] shares = new double[nodes.count];
        discretization.cells().forEach(batch -> batch.addSource(shares, batch.constant(1)));
        nodes.combine(shares);
        volumes = shares;
        sizes = Arrays.stream(Fields.averaged(
                        discretization,
                        batch -> Fluids.atPoints(batch, cells.of(batch).fineness())))
                .map(fineness -> 1 / Math.sqrt(fineness))
                .toArray();
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            DoubleSummaryStatistics range = IntStream.range(0, nodes.count)
                    .mapToDouble(node -> x[3 * node + along])
                    .summaryStatistics();
            lower[axis] = -nodes.largestOfRanks(-range.getMin());
            upper[axis] = nodes.largestOfRanks(range.getMax());
        }
    }

    double[] position(int node) {
        return Arrays.copyOfRange(positions, 3 * node, 3 * node + 3);
    }

    /** Returns x, y and z of some nodes, as a formula takes them. */
    double[][] columns(int[] some) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(some)
                        .mapToDouble(node -> positions[3 * node + axis])
                        .toArray())
                .toArray(double[][]::new);
    }

    double diameter() {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(upper[axis] - lower[axis], 2))
                .sum());
    }
}

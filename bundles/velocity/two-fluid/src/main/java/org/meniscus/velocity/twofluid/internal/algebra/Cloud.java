package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** The mesh as the flow sees it: at each node its place, its share of the volume and the size of its cells. */
public final class Cloud {
    public final Nodes nodes;
    public final Graph graph;
    /** x, y and z of each node in turn. */
    public final double[] positions;

    public final double[] volumes;
    public final double[] sizes;
    public final double[] lower = new double[3];
    public final double[] upper = new double[3];

    public Cloud(Discretization discretization) {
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
                        batch -> Graph.atPoints(batch, cells.of(batch).fineness())))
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

    public double[] position(int node) {
        return Arrays.copyOfRange(positions, 3 * node, 3 * node + 3);
    }

    /** Returns x, y and z of some nodes, as a formula takes them. */
    public double[][] columns(int[] some) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(some)
                        .mapToDouble(node -> positions[3 * node + axis])
                        .toArray())
                .toArray(double[][]::new);
    }

    public double diameter() {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(upper[axis] - lower[axis], 2))
                .sum());
    }
}

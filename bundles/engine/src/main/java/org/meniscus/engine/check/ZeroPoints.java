package org.meniscus.engine.check;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;

/** Points on φ = 0: where φ changes sign along half an edge of a cell. */
final class ZeroPoints {
    private ZeroPoints() {}

    /** Returns x, y and z of each in this rank's cells. Cells that share an edge each give its point. */
    static double[] of(Discretization discretization, double[] phi) {
        int[][] cut = new int[discretization.cells().batchCount()][];
        discretization.cells().forEach(batch -> cut[batch.index()] = cutCells(batch, phi));
        PointSet lattices = discretization.sample(
                Arrays.stream(cut).flatMapToInt(Arrays::stream).toArray(),
                shape -> Arrays.stream(shape.nodes(2)).map(shape::point).toArray(double[][]::new));
        double[][] found = new double[lattices.batchCount()][];
        lattices.forEach(batch -> found[batch.index()] = onEdges(batch, phi));
        return Arrays.stream(found).flatMapToDouble(Arrays::stream).toArray();
    }

    private static int[] cutCells(Batch batch, double[] phi) {
        if (batch.least(phi) > 0 || batch.greatest(phi) <= 0) {
            return new int[0];
        }
        int[] dofs = batch.dofs();
        IntStream.Builder cut = IntStream.builder();
        for (int lane = 0; lane < batch.lanes(); lane++) {
            int i = lane;
            while (i < dofs.length && (phi[dofs[i]] > 0) == (phi[dofs[lane]] > 0)) {
                i += batch.lanes();
            }
            if (i < dofs.length) {
                cut.add(batch.cells()[lane]);
            }
        }
        return cut.build().toArray();
    }

    private static double[] onEdges(Batch batch, double[] phi) {
        double[] values = batch.values(phi);
        double[][] positions = batch.positions();
        int[][] nodes = batch.shape().nodes(2);
        DoubleStream.Builder points = DoubleStream.builder();
        for (int node = 0; node < nodes.length; node++) {
            for (int end = 0; end < 2 && nodes[node].length == 2; end++) {
                for (int lane = 0; lane < batch.lanes(); lane++) {
                    int a = node * batch.lanes() + lane;
                    int b = nodes[node][end] * batch.lanes() + lane;
                    for (int axis = 0; axis < 3 && (values[a] > 0) != (values[b] > 0); axis++) {
                        points.add(positions[axis][a]
                                + values[a] / (values[a] - values[b]) * (positions[axis][b] - positions[axis][a]));
                    }
                }
            }
        }
        return points.build().toArray();
    }
}

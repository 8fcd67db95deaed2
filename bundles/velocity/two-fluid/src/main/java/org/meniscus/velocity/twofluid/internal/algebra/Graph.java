package org.meniscus.velocity.twofluid.internal.algebra;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Operator;
import org.meniscus.fem.Incidence;

/** Which nodes share a cell, as the compressed rows of the flow's matrices, and what each batch needs to assemble them. */
public final class Graph {
    /**
     * What lasts of a batch. Matrices are stored as [i][j][lane].
     *
     * @param slots where the entries of its cells go
     * @param laplacians ∫ ∇w · ∇v
     * @param fineness 1/h² of each cell
     */
    public record Cells(int[] slots, double[] laplacians, double[] fineness) {}

    public final int[] starts;
    public final int[] columns;
    public final int[] diagonals;
    private final Cells[] ofBatches;

    public Graph(Discretization discretization) {
        Incidence incidence = Incidence.ofUnknowns(discretization);
        int[][] rows = new int[discretization.dofCount()][];
        new Nodes(discretization)
                .forEach((from, to) ->
                        IntStream.range(from, to).forEach(node -> rows[node] = neighbours(incidence, node)));
        starts = new int[rows.length + 1];
        for (int row = 0; row < rows.length; row++) {
            starts[row + 1] = Math.addExact(starts[row], rows[row].length);
        }
        columns = Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
        diagonals = IntStream.range(0, rows.length).map(row -> slot(row, row)).toArray();
        Cells[] cells = new Cells[discretization.cells().batchCount()];
        // Batches in an even part of a mesh have the same matrices, which then stay in the cache.
        Map<Integer, double[]> distinct = new ConcurrentHashMap<>();
        discretization
                .cells()
                .forEach(batch -> cells[batch.index()] =
                        new Cells(slots(batch), shared(laplacians(batch), distinct), fineness(batch)));
        ofBatches = cells;
    }

    private static double[] shared(double[] values, Map<Integer, double[]> byHash) {
        double[] known = byHash.computeIfAbsent(Arrays.hashCode(values), hash -> values);
        return Arrays.equals(known, values) ? known : values;
    }

    private static int[] neighbours(Incidence incidence, int node) {
        int[] found = new int[32];
        int count = 0;
        for (int i = 0; i < incidence.cellsAt(node); i++) {
            int cell = incidence.cell(node, i);
            for (int k = 0; k < incidence.pointsIn(cell); k++) {
                int place = ~Arrays.binarySearch(found, 0, count, incidence.point(cell, k));
                if (place >= 0) {
                    found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                    System.arraycopy(found, place, found, place + 1, count++ - place);
                    found[place] = incidence.point(cell, k);
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    private int slot(int row, int column) {
        return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    }

    private int[] slots(Batch batch) {
        int lanes = batch.lanes();
        int functions = batch.functions();
        int[] dofs = batch.dofs();
        int[] slots = new int[functions * functions * lanes];
        Arrays.setAll(slots, k -> slot(dofs[k / lanes / functions * lanes + k % lanes], dofs[k % (functions * lanes)]));
        return slots;
    }

    private static double[][] alongAxis(Batch batch, int axis) {
        return batch.toReference(IntStream.range(0, batch.shape().dimension())
                .mapToObj(k -> batch.constant(k == axis ? 1 : 0))
                .toArray(double[][]::new));
    }

    private static double[] laplacians(Batch batch) {
        double[] sum = new double[batch.functions() * batch.functions() * batch.lanes()];
        for (int axis = 0; axis < batch.shape().dimension(); axis++) {
            Operator derivative = new Operator(batch.constant(0), alongAxis(batch, axis));
            Nodes.add(sum, 1, batch.form(derivative, derivative), 0, sum.length);
        }
        return sum;
    }

    /** The mean of |∇ξ|² over the reference axes. */
    private static double[] fineness(Batch batch) {
        double[] fineness = new double[batch.lanes()];
        int dimension = batch.shape().dimension();
        for (int axis = 0; axis < dimension; axis++) {
            double[][] column = alongAxis(batch, axis);
            double[] squares = batch.dot(column, column);
            for (int p = 0; p < batch.size(); p++) {
                fineness[p % fineness.length] += squares[p] / (dimension * batch.points());
            }
        }
        return fineness;
    }

    public Cells of(Batch batch) {
        return ofBatches[batch.index()];
    }

    public SparseMatrix with(double[] values) {
        return new SparseMatrix(starts, columns, values);
    }

    /** Writes some rows of A x. */
    public void multiply(double[] values, double[] x, double[] out, int from, int to) {
        for (int row = from; row < to; row++) {
            double sum = 0;
            for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                sum += values[k] * x[columns[k]];
            }
            out[row] = sum;
        }
    }

    /** The same for each component of a vector, with one pass over the matrix. */
    public void multiply(double[] values, double[][] x, double[][] out, int from, int to) {
        double[] first = x[0];
        double[] second = x[1];
        double[] last = x[x.length - 1];
        for (int row = from; row < to; row++) {
            double a = 0;
            double b = 0;
            double c = 0;
            for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
                int column = columns[k];
                a += values[k] * first[column];
                b += values[k] * second[column];
                c += values[k] * last[column];
            }
            out[0][row] = a;
            out[1][row] = b;
            out[x.length - 1][row] = c;
        }
    }

    /** Returns the value of each cell at each of its points. */
    public static double[] atPoints(Batch batch, double[] ofCells) {
        double[] values = batch.scratch();
        for (int first = 0, size = batch.size(); first < size; first += ofCells.length) {
            System.arraycopy(ofCells, 0, values, first, ofCells.length);
        }
        return values;
    }
}

package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.Batch;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.ConjugateGradients;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/** (∇q, ∇p / ρ) = load, with p given on the open sides. */
final class PressureSystem {
    private final Nodes nodes;
    private final Graph graph;
    private final Fluids fluids;
    private final Preconditioner service;
    private final ConjugateGradients solver;
    private final boolean isClosed;
    private final int[] fixed;
    /** The entries that couple a node whose pressure is given to another. */
    private final int[] couplings;

    private final double[] matrix;
    private double[] reference = {};
    private Preconditioner.@Nullable Worker preconditioner;

    PressureSystem(Cloud cloud, Edge edge, Fluids fluids, Preconditioner service) {
        nodes = cloud.nodes;
        graph = cloud.graph;
        this.fluids = fluids;
        this.service = service;
        solver = new ConjugateGradients(nodes, graph);
        isClosed = edge.isClosed;
        BitSet isFixed = new BitSet();
        edge.openings.forEach(patch -> Arrays.stream(patch.nodes()).forEach(isFixed::set));
        fixed = isFixed.stream().toArray();
        couplings = IntStream.range(0, nodes.count)
                .flatMap(row -> IntStream.range(cloud.graph.starts[row], cloud.graph.starts[row + 1])
                        .filter(k -> cloud.graph.columns[k] != row
                                && (isFixed.get(row) || isFixed.get(cloud.graph.columns[k]))))
                .toArray();
        matrix = new double[graph.columns.length];
    }

    /** Starts a new matrix, whose preconditioner is made for some H. That H is in the run's memory, so a resumed run makes the same one. */
    void begin(double[] referenceHeaviside) {
        if (nodes.largestOfRanks(Arrays.equals(reference, referenceHeaviside) ? 0 : 1) > 0) {
            clear();
            nodes.discretization
                    .cells()
                    .forEach(batch -> add(batch, fluids.densities(Fluids.inCells(batch, referenceHeaviside))));
            decouple();
            if (preconditioner != null) {
                preconditioner.close();
            }
            preconditioner = service.create(nodes.discretization, graph.with(matrix));
            reference = referenceHeaviside;
        }
        clear();
    }

    private void clear() {
        nodes.forEach((from, to) -> Arrays.fill(matrix, graph.starts[from], graph.starts[to], 0));
    }

    void add(Batch batch, double[] densities) {
        int[] slots = graph.of(batch).slots();
        double[] laplacians = graph.of(batch).laplacians();
        double[] inverses = new double[densities.length];
        for (int lane = 0; lane < inverses.length; lane++) {
            inverses[lane] = 1 / densities[lane];
        }
        for (int first = 0; first < slots.length; first += inverses.length) {
            for (int lane = 0; lane < inverses.length; lane++) {
                matrix[slots[first + lane]] += inverses[lane] * laplacians[first + lane];
            }
        }
    }

    private void decouple() {
        for (int entry : couplings) {
            matrix[entry] = 0;
        }
    }

    /**
     * Turns a guess that has the given values into the solution, and returns the number of iterations.
     *
     * @param load this rank's share; it is overwritten
     * @param goal for ∫ |∇ error|² / ρ
     */
    int solve(double[] load, double[] pressure, double goal) {
        double[] product = new double[nodes.count];
        // Below this the energy of the error is round-off.
        double floor = 1e-24
                * nodes.sums(1, (from, to, sums) -> {
                    graph.multiply(matrix, pressure, product, from, to);
                    for (int row = from; row < to; row++) {
                        double diagonal = matrix[graph.diagonals[row]];
                        sums[0] += diagonal * pressure[row] * pressure[row] + load[row] * load[row] / diagonal;
                        load[row] -= product[row];
                    }
                })[0];
        nodes.combine(load);
        Arrays.stream(fixed).forEach(node -> load[node] = 0);
        decouple();
        if (isClosed) {
            makeSolvable(load);
        }
        Objects.requireNonNull(preconditioner).update(matrix);
        return solver.addSolution(matrix, preconditioner, load, pressure, Math.max(goal, floor));
    }

    private void makeSolvable(double[] residual) {
        double[] totals = nodes.sums(2, (from, to, sums) -> {
            for (int row = from; row < to; row++) {
                sums[0] += residual[row];
            }
            sums[1] += to - from;
        });
        double mean = totals[0] / totals[1];
        for (int row = 0; row < residual.length; row++) {
            residual[row] -= mean;
        }
    }
}

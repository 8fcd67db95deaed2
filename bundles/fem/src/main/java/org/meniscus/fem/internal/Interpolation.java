package org.meniscus.fem.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Field;
import org.meniscus.fem.internal.batch.BatchContext;
import org.meniscus.fem.internal.batch.BatchedPoints;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.ranks.Halo;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.internal.sparse.SlicedMatrix;

/**
 * Finds the coefficients of the field that takes given values at the nodes of the space. Of the ranks that hold an
 * unknown, the lowest that has its node in a cell gives the value and the equation.
 */
final class Interpolation {
    private static final double TOLERANCE = 1e-15;
    private static final double ROUND_OFF = 1e-14;

    private record Member(Basis basis, int function) {}

    /** A function's node, and whether all other functions vanish there. */
    private record Node(Rule rule, boolean isolated) {}

    private final BatchContext context;
    private final Layout layout;
    private final Supplier<SlicedMatrix> matrices;
    private final int[] cells;
    private final Node[] nodes;
    private final BitSet given = new BitSet();
    private final boolean nodal;

    /** The unknowns that this rank gives, and their cells. */
    private final int[] dofsOfSites;

    private final int[] cellsOfSites;
    private @Nullable BatchedPoints kept;
    private WeakReference<@Nullable Field> lastFunction = new WeakReference<>(null);
    private @Nullable SlicedMatrix collocation;

    Interpolation(BatchContext context, Supplier<SlicedMatrix> matrices) {
        this.context = context;
        this.matrices = matrices;
        layout = context.layout();
        cells = new int[layout.dofCount()];
        nodes = new Node[layout.dofCount()];
        Halo halo = context.communicator();
        double[] givers = new double[nodes.length];
        Arrays.fill(givers, halo.size());
        Map<Member, Optional<Node>> known = new HashMap<>();
        for (int cell : layout.cellOrder()) {
            Basis basis = layout.space().basis(cell);
            for (int i = 0; i < basis.size(); i++) {
                int dof = layout.dofsOfCells().item(cell, i);
                Optional<Node> node = givers[dof] == halo.size()
                        ? known.computeIfAbsent(new Member(basis, i), Interpolation::node)
                        : Optional.empty();
                if (node.isPresent()) {
                    cells[dof] = cell;
                    nodes[dof] = node.get();
                    givers[dof] = halo.rank();
                }
            }
        }
        halo.combine(givers, Communicator.Reduction.MIN);
        IntStream.range(0, givers.length)
                .filter(dof -> givers[dof] == halo.rank())
                .forEach(given::set);
        dofsOfSites = given.stream().toArray();
        cellsOfSites = Arrays.stream(dofsOfSites).map(dof -> cells[dof]).toArray();
        nodal = !halo.ranks().any(given.stream().anyMatch(dof -> !nodes[dof].isolated));
    }

    /** Returns whether this rank gives an unknown's value. */
    boolean gives(int dof) {
        return given.get(dof);
    }

    /** Returns the cell that holds the node of an unknown which this rank gives. */
    int cell(int dof) {
        return cells[dof];
    }

    /** Returns that node in its cell. Like nodes of like cells are one instance. */
    Rule place(int dof) {
        return nodes[dof].rule;
    }

    int dofCount() {
        return nodes.length;
    }

    /** The batches are kept for a function that comes again, which may keep values in them. Another gets new ones, so that no values pile up. */
    double[][] valuesAtNodes(Field function, int components, double time) {
        boolean comesAgain = function.equals(lastFunction.get());
        BatchedPoints points = comesAgain && kept != null
                ? kept
                : new BatchedPoints(context, cellsOfSites, site -> place(dofsOfSites[site]), false);
        kept = comesAgain ? points : null;
        lastFunction = new WeakReference<>(function);
        double[][] values = new double[components][nodes.length];
        points.collect(batch -> function.at(batch, time), site -> dofsOfSites[site], values);
        return Arrays.stream(values).map(this::completed).toArray(double[][]::new);
    }

    /** Fills in, in place of zeros, the values that other ranks give. */
    double[] completed(double[] values) {
        context.communicator().combine(values, Communicator.Reduction.SUM);
        return values;
    }

    /** Returns the field that has the given value at each unknown's node. */
    double[] through(double[] values) {
        if (nodal || context.communicator().ranks().any(!Arrays.stream(values).allMatch(Double::isFinite))) {
            return values;
        }
        double[] coefficients = values.clone();
        collocation().solve(values, coefficients, TOLERANCE);
        return coefficients;
    }

    private SlicedMatrix collocation() {
        if (collocation == null) {
            collocation = matrices.get();
            for (int dof : dofsOfSites) {
                double[] row = valuesAt(layout.space().basis(cells[dof]), nodes[dof].rule.point(0));
                for (int i = 0; i < row.length; i++) {
                    collocation.add(dof, layout.dofsOfCells().item(cells[dof], i), row[i]);
                }
            }
        }
        return collocation;
    }

    private static Optional<Node> node(Member member) {
        return member.basis
                .node(member.function)
                .map(xi -> new Node(Rule.at(xi), valuesAt(member.basis, xi)[member.function] > 1 - ROUND_OFF));
    }

    static double[] valuesAt(Basis basis, double[] xi) {
        double[][] terms = new double[1 + xi.length][basis.size()];
        basis.evaluate(xi, terms);
        return terms[0];
    }
}

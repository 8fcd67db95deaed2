package org.meniscus.fem.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;
import org.meniscus.fem.internal.batch.Sites;
import org.meniscus.fem.internal.batch.Workshop;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.internal.sparse.SlicedMatrix;

/** Finds the coefficients of the field that takes given values at the nodes of the space. */
final class Interpolation {
    private static final double TOLERANCE = 1e-15;
    private static final double ROUND_OFF = 1e-14;

    private record Member(Basis basis, int function) {}

    /** A function's node, and whether all other functions vanish there. */
    private record Node(Rule rule, boolean isolated) {}

    private final Layout layout;
    private final Supplier<SlicedMatrix> matrices;
    private final int[] cells;
    private final Node[] nodes;
    private final Workshop workshop;
    private final boolean nodal;
    private @Nullable SlicedMatrix collocation;

    Interpolation(Workshop workshop, Supplier<SlicedMatrix> matrices) {
        this.matrices = matrices;
        this.workshop = workshop;
        layout = workshop.layout();
        cells = new int[layout.dofCount()];
        Node[] found = new Node[layout.dofCount()];
        Map<Member, Optional<Node>> known = new HashMap<>();
        for (int cell : layout.cellOrder()) {
            Basis basis = layout.space().basis(cell);
            for (int i = 0; i < basis.size(); i++) {
                int dof = layout.dofsOfCells().item(cell, i);
                if (found[dof] == null) {
                    cells[dof] = cell;
                    known.computeIfAbsent(new Member(basis, i), Interpolation::node)
                            .ifPresent(node -> found[dof] = node);
                }
            }
        }
        nodes = found;
        nodal = Arrays.stream(found).allMatch(Node::isolated);
    }

    /** Returns the cell that holds an unknown's node. */
    int cell(int dof) {
        return cells[dof];
    }

    /** Returns an unknown's node in its cell. Like nodes of like cells are one instance. */
    Rule place(int dof) {
        return nodes[dof].rule;
    }

    int dofCount() {
        return nodes.length;
    }

    double[][] valuesAtNodes(int components, Function<Batch, double[][]> function) {
        double[][] values = new double[components][nodes.length];
        new Sites(workshop, cells, this::place, false).collect(function, dof -> dof, values);
        return values;
    }

    /** Returns the field that has the given value at each unknown's node. */
    double[] through(double[] values) {
        if (nodal || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return values;
        }
        double[] coefficients = values.clone();
        collocation().solve(values, coefficients, TOLERANCE);
        return coefficients;
    }

    private SlicedMatrix collocation() {
        if (collocation == null) {
            collocation = matrices.get();
            for (int dof = 0; dof < nodes.length; dof++) {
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

package org.meniscus.fem.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;

/** Nodes that are added to a mesh. Each lies in a cell, which gives it its position and its value of any field. */
final class AddedNodes {
    private record Stencil(int[] nodes, double[] weights) {}

    private final NodalMesh mesh;
    private final List<Stencil> stencils = new ArrayList<>();
    private final Map<CellShape, DecompositionSolver> solvers = new EnumMap<>(CellShape.class);

    AddedNodes(NodalMesh mesh) {
        this.mesh = mesh;
    }

    /** Returns the node at a place in a cell: one of the cell's own if it has one there, else a new one. */
    int at(int cell, double[] xi) {
        CellShape shape = mesh.shape(cell);
        double[] weights = solvers.computeIfAbsent(shape, this::solver)
                .solve(new ArrayRealVector(polynomials(shape, xi)))
                .toArray();
        int[] used = IntStream.range(0, weights.length)
                .filter(k -> Math.abs(weights[k]) > 1e-12)
                .toArray();
        if (used.length == 1) {
            return mesh.node(cell, used[0]);
        }
        stencils.add(new Stencil(
                Arrays.stream(used).map(k -> mesh.node(cell, k)).toArray(),
                Arrays.stream(used).mapToDouble(k -> weights[k]).toArray()));
        return mesh.nodeCount() + stencils.size() - 1;
    }

    /** The weights of the nodes are those that reproduce every polynomial of the cell. */
    private DecompositionSolver solver(CellShape shape) {
        double[][] atNodes = Arrays.stream(shape.nodes(mesh.order()))
                .map(corners -> polynomials(shape, shape.point(corners)))
                .toArray(double[][]::new);
        return new QRDecomposition(new Array2DRowRealMatrix(atNodes, false).transpose()).getSolver();
    }

    /** The corner functions span those of order 1, and their products those of order 2. */
    private double[] polynomials(CellShape shape, double[] xi) {
        double[][] terms = new double[1 + xi.length][shape.cornerCount()];
        shape.cornerFunctions(xi, terms);
        return mesh.order() == 1
                ? terms[0]
                : Arrays.stream(terms[0])
                        .flatMap(a -> Arrays.stream(terms[0]).map(b -> a * b))
                        .toArray();
    }

    int count() {
        return stencils.size();
    }

    /** Returns the value at any node, from those at the mesh's own. Sums are of offsets, which keep their digits far from 0. */
    double value(int node, IntToDoubleFunction given) {
        if (node < mesh.nodeCount()) {
            return given.applyAsDouble(node);
        }
        Stencil stencil = stencils.get(node - mesh.nodeCount());
        double origin = given.applyAsDouble(stencil.nodes[0]);
        double offset = 0;
        for (int k = 1; k < stencil.nodes.length; k++) {
            offset += stencil.weights[k] * (given.applyAsDouble(stencil.nodes[k]) - origin);
        }
        return origin + offset;
    }
}

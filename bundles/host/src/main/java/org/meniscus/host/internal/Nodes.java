package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.host.internal.arrays.Checks;

/** Carries values between the nodes of the host's mesh and the fields of a discretization. */
final class Nodes {
    private final NodalMesh mesh;
    private final Optional<JoinedMesh> joined;

    /** The host's mesh, or that with its hanging nodes joined. */
    private final NodalMesh cellsInUse;

    private final Discretization discretization;
    private final double[] initialPhi;
    /** The one cell in which each node is evaluated, so that no two threads write its value. */
    private final int[] owners;

    private @Nullable PointSet places;

    Nodes(NodalMesh mesh, Optional<JoinedMesh> joined, Discretization discretization, double[] initialPhi) {
        this.mesh = mesh;
        this.joined = joined;
        this.discretization = discretization;
        this.initialPhi = initialPhi;
        cellsInUse = joined.map(JoinedMesh::mesh).orElse(mesh);
        owners = new int[cellsInUse.nodeCount()];
        for (int cell = 0; cell < cellsInUse.cellCount(); cell++) {
            for (int k = 0; k < cellsInUse.shape(cell).nodeCount(mesh.order()); k++) {
                owners[cellsInUse.node(cell, k)] = cell;
            }
        }
    }

    /** Returns the field for values at the host's nodes. */
    double[] interpolate(IntToDoubleFunction valueAtNode) {
        return discretization.interpolateNodes(
                joined.map(cells -> cells.extend(valueAtNode)).orElse(valueAtNode));
    }

    /** Returns a quantity that is constant in time, from the components at each node in turn. */
    Field field(String name, double[] values, int components) {
        MeshPart.agreed(discretization.communicator(), () -> {
            Checks.requireNodal(name, values, components, mesh);
            return values;
        });
        double[][] fields = new double[components][];
        Arrays.setAll(fields, axis -> interpolate(node -> values[node * components + axis]));
        return (batch, time) -> {
            double[][] atPoints = new double[components][];
            Arrays.setAll(atPoints, axis -> batch.values(fields[axis]));
            return atPoints;
        };
    }

    /** Returns φ at each node, from its coefficients. */
    double[] phi(double[] coefficients) {
        double[] phi = initialPhi.clone();
        places().forEach(batch -> {
            double[] values = batch.values(coefficients);
            int[] cells = batch.cells();
            int lanes = batch.lanes();
            for (int p = 0, size = batch.size(); p < size; p++) {
                int cell = cells[p % lanes];
                int node = cellsInUse.node(cell, p / lanes);
                if (owners[node] == cell && node < phi.length) {
                    phi[node] = values[p];
                }
            }
        });
        return phi;
    }

    private PointSet places() {
        if (places == null) {
            places = discretization.sample(
                    IntStream.range(0, cellsInUse.cellCount()).toArray(),
                    shape -> Arrays.stream(shape.nodes(mesh.order()))
                            .map(shape::point)
                            .toArray(double[][]::new));
        }
        return places;
    }
}

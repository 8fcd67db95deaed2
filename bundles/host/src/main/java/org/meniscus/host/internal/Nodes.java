package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;

/** Carries values between the nodes of the host's mesh and the fields of a discretization. */
final class Nodes {
    private final NodalMesh mesh;
    private final Discretization discretization;
    private final double[] initialPhi;
    /** The one cell in which each node is evaluated, so that no two threads write its value. */
    private final int[] owners;

    private @Nullable PointSet places;

    Nodes(NodalMesh mesh, Discretization discretization, double[] initialPhi) {
        this.mesh = mesh;
        this.discretization = discretization;
        this.initialPhi = initialPhi;
        owners = new int[mesh.nodeCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.shape(cell).nodeCount(mesh.order()); k++) {
                owners[mesh.node(cell, k)] = cell;
            }
        }
    }

    /** Returns a quantity that is constant in time, from the components at each node in turn. */
    Field field(String name, double[] values, int components) {
        Checks.requireNodal(name, values, components, mesh);
        double[][] fields = new double[components][];
        Arrays.setAll(fields, axis -> discretization.interpolateNodes(node -> values[node * components + axis]));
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
                int node = mesh.node(cell, p / lanes);
                if (owners[node] == cell) {
                    phi[node] = values[p];
                }
            }
        });
        return phi;
    }

    private PointSet places() {
        if (places == null) {
            places = discretization.sample(
                    IntStream.range(0, mesh.cellCount()).toArray(),
                    shape -> Arrays.stream(shape.nodes(mesh.order()))
                            .map(shape::point)
                            .toArray(double[][]::new));
        }
        return places;
    }
}

package org.meniscus.fem.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.Rule;

/** Carries values at the nodes of a mesh to the nodes of the space, by the Lagrange polynomials of the mesh's cells. */
final class NodalInterpolation {
    private static final double ROUND_OFF = 1e-12;

    private record Place(Basis geometry, Rule node) {}

    private final Interpolation interpolation;
    /** The mesh's nodes that each unknown's node draws on, and the factor of each. */
    private final Lists sources;

    private final double[] factors;

    NodalInterpolation(Space space, Interpolation interpolation) {
        if (!(space.mesh() instanceof NodalMesh mesh)) {
            throw new InputException("a NURBS mesh has no nodes to take values from; give a formula instead");
        }
        this.interpolation = interpolation;
        Map<Place, double[]> known = new HashMap<>();
        int[] starts = new int[interpolation.dofCount() + 1];
        IntStream.Builder nodes = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int dof = 0; dof < interpolation.dofCount(); dof++) {
            starts[dof + 1] = starts[dof];
            if (!interpolation.gives(dof)) {
                continue;
            }
            int cell = interpolation.cell(dof);
            double[] lagrange = known.computeIfAbsent(
                    new Place(space.geometry(cell), interpolation.place(dof)), place -> lagrange(place, mesh.order()));
            for (int k = 0; k < lagrange.length; k++) {
                if (Math.abs(lagrange[k]) > ROUND_OFF) {
                    nodes.add(mesh.node(cell, k));
                    values.add(Math.abs(lagrange[k] - 1) > ROUND_OFF ? lagrange[k] : 1);
                    starts[dof + 1]++;
                }
            }
        }
        sources = new Lists(starts, nodes.build().toArray());
        factors = values.build().toArray();
    }

    double[] of(IntToDoubleFunction valueAtNode) {
        double[] values = new double[sources.count()];
        for (int dof = 0; dof < values.length; dof++) {
            for (int i = sources.starts()[dof]; i < sources.starts()[dof + 1]; i++) {
                values[dof] += factors[i] * valueAtNode.applyAsDouble(sources.items()[i]);
            }
        }
        return interpolation.through(interpolation.completed(values));
    }

    /** The geometry's functions G span the Lagrange polynomials: L(ξ) = G(ξ) V⁻¹, where V holds G at each node. */
    private static double[] lagrange(Place place, int order) {
        CellShape shape = place.geometry.shape();
        double[][] atNodes = Arrays.stream(shape.nodes(order))
                .map(corners -> Interpolation.valuesAt(place.geometry, shape.point(corners)))
                .toArray(double[][]::new);
        return MatrixUtils.inverse(new Array2DRowRealMatrix(atNodes, false))
                .preMultiply(Interpolation.valuesAt(place.geometry, place.node.point(0)));
    }
}

package org.meniscus.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.fem.Incidence;

/** The values of fields at the nodes of their unknowns. */
final class NodeValues {
    private final Communicator ranks;
    private final Optional<LocatedPoints> places;
    /** 1 where the node lies in one of this rank's cells. A spline's need not. */
    private final double[] isHere;

    NodeValues(Discretization discretization, Incidence incidence) {
        ranks = discretization.communicator();
        Space space = discretization.space();
        boolean interpolates = IntStream.range(0, incidence.cellCount())
                .allMatch(cell -> space.basis(cell).degree() == 1);
        int[] cells = new int[interpolates ? 0 : discretization.dofCount()];
        double[][] xi = new double[cells.length][];
        Arrays.fill(xi, space.mesh().shape(0).centre());
        isHere = new double[cells.length];
        for (int cell = 0; cell < incidence.cellCount() && !interpolates; cell++) {
            for (int k = 0; k < incidence.pointsIn(cell); k++) {
                int node = incidence.point(cell, k);
                Optional<double[]> place = isHere[node] == 0 ? space.basis(cell).node(k) : Optional.empty();
                if (place.isPresent()) {
                    cells[node] = cell;
                    xi[node] = place.get();
                    isHere[node] = 1;
                }
            }
        }
        places = interpolates ? Optional.empty() : Optional.of(discretization.locate(cells, xi));
    }

    double[] of(double[] field) {
        if (places.isEmpty()) {
            return field;
        }
        double[] values = places.get().evaluate(batch -> batch.values(field));
        Arrays.setAll(values, node -> isHere[node] > 0 ? values[node] : Double.NEGATIVE_INFINITY);
        ranks.combine(values, Communicator.Reduction.MAX);
        return values;
    }
}

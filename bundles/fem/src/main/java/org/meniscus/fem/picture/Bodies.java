package org.meniscus.fem.picture;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Incidence;

/** Counts the connected parts of φ &gt; 0: unknowns that are inside and share a cell belong together, also across ranks. */
final class Bodies {
    private final Discretization discretization;
    private final Incidence incidence;

    Bodies(Discretization discretization) {
        this.discretization = discretization;
        incidence = Incidence.ofUnknowns(discretization);
    }

    int count(double[] phi) {
        int[] parents = IntStream.range(0, phi.length).toArray();
        for (int cell = 0; cell < incidence.cellCount(); cell++) {
            for (int k = 0, first = -1; k < incidence.pointsIn(cell); k++) {
                int point = incidence.point(cell, k);
                if (phi[point] > 0) {
                    first = first < 0 ? point : first;
                    parents[root(parents, point)] = root(parents, first);
                }
            }
        }
        Communicator ranks = discretization.communicator();
        IntToDoubleFunction ownName = point -> (double) root(parents, point) * ranks.size() + ranks.rank();
        double[] names = IntStream.range(0, phi.length).mapToDouble(ownName).toArray();
        // Each part takes the least name of those that it touches on other ranks, until none changes.
        for (double[] changed = {ranks.size() - 1}; changed[0] > 0; ranks.reduce(changed, Communicator.Reduction.MAX)) {
            double[] before = names.clone();
            ranks.combine(names, Communicator.Reduction.MIN);
            IntStream.range(0, phi.length)
                    .forEach(
                            point -> names[root(parents, point)] = Math.min(names[root(parents, point)], names[point]));
            Arrays.setAll(names, point -> names[root(parents, point)]);
            changed[0] = Arrays.equals(before, names) ? 0 : 1;
        }
        double[] count = {
            (double) IntStream.range(0, phi.length)
                    .filter(point ->
                            phi[point] > 0 && parents[point] == point && names[point] == ownName.applyAsDouble(point))
                    .count()
        };
        ranks.reduce(count, Communicator.Reduction.SUM);
        return (int) count[0];
    }

    private static int root(int[] parents, int point) {
        int root = point;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}

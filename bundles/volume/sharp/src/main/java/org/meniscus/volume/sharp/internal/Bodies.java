package org.meniscus.volume.sharp.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;
import org.meniscus.fem.Incidence;

/**
 * The connected bodies of φ &gt; 0: unknowns with a positive coefficient belong together if they share a cell. The rest
 * of the mesh is divided among them as by a watershed, from high φ to low. A ridge where a filament has become too thin
 * thus stays with its body, and the bodies' constants meet in the valleys of φ, far from any interface.
 */
final class Bodies {
    final int count;
    /** The body of each unknown; 0 in a part of the mesh that holds none. */
    final int[] ofUnknown;

    final int[] ofCell;

    final Communicator ranks;

    /** What does not change from step to step. */
    record Layout(Incidence incidence, Communicator ranks, double[] numbers, BitSet shared) {
        static Layout of(Discretization discretization) {
            return new Layout(
                    Incidence.ofUnknowns(discretization),
                    discretization.communicator(),
                    Fields.globalNumbers(discretization),
                    Fields.shared(discretization));
        }
    }

    Bodies(Layout layout, double[] phi) {
        ranks = layout.ranks;
        Basins basins = new Basins(layout.incidence, phi, layout.shared);
        // Keys go by their place from high φ to low, so a set has a body if its lowest member is positive.
        List<double[]> keys = gathered(
                IntStream.range(0, phi.length)
                        .filter(unknown -> basins.keyOf[unknown] == unknown)
                        .mapToObj(key -> new double[] {phi[key], layout.numbers[key]}),
                2);
        Map<Double, Integer> places = new HashMap<>();
        keys.forEach(key -> places.putIfAbsent(key[1], places.size()));
        int positives = (int) keys.stream()
                .filter(key -> key[0] > 0)
                .mapToDouble(key -> key[1])
                .distinct()
                .count();
        DoubleToIntFunction place = number -> Objects.requireNonNull(places.get(number));
        Groups joined = new Groups(places.size());
        for (double[] saddle : gathered(
                basins.saddles.stream().map(own ->
                        new double[] {own[0], own[1], layout.numbers[(int) own[2]], layout.numbers[(int) own[3]]}),
                4)) {
            int a = joined.of(place.applyAsInt(saddle[2]));
            int b = joined.of(place.applyAsInt(saddle[3]));
            if (saddle[0] > 0 || Math.max(a, b) >= positives) {
                joined.join(a, b);
            }
        }
        int[] leaders = IntStream.range(0, positives)
                .filter(key -> joined.of(key) == key)
                .toArray();
        count = leaders.length;
        int[] ofKey = IntStream.range(0, phi.length)
                .map(key -> basins.keyOf[key] == key
                        ? Math.max(0, Arrays.binarySearch(leaders, joined.of(place.applyAsInt(layout.numbers[key]))))
                        : 0)
                .toArray();
        int[] bodies =
                Arrays.stream(basins.keyOf).map(key -> key < 0 ? 0 : ofKey[key]).toArray();
        ofUnknown = bodies;
        ofCell = Arrays.stream(basins.peaks).map(peak -> bodies[peak]).toArray();
    }

    /** Returns the rows of all ranks, falling by their first entry, then their second. */
    List<double[]> gathered(Stream<double[]> rows, int width) {
        double[] all = ranks.gatherOnAll(rows.flatMapToDouble(Arrays::stream).toArray());
        return IntStream.range(0, all.length / width)
                .mapToObj(row -> Arrays.copyOfRange(all, width * row, width * (row + 1)))
                .sorted((a, b) -> Arrays.compare(b, a))
                .toList();
    }

    /** Returns, for each body, the sum of a value over its cells. */
    double[] totals(double[] inCells) {
        double[] totals = new double[count];
        for (int cell = 0; cell < inCells.length && count > 0; cell++) {
            totals[ofCell[cell]] += inCells[cell];
        }
        ranks.reduce(totals, Communicator.Reduction.SUM);
        return totals;
    }
}

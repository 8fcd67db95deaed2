package org.meniscus.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;
import org.meniscus.fem.Incidence;

/** A rank's nodes and cells, followed by those of other ranks that its fits can reach. */
final class Overlap {
    final Incidence incidence;
    final double[] positions;
    /** Of each node, the same on all ranks. */
    final double[] numbers;

    private final Communicator ranks;
    /** The nodes whose values this rank gives, and the place among all ranks' of each foreign node's value. */
    private final int[] given;

    private final int[] sources;

    Overlap(Discretization discretization, Incidence own, int rings) {
        ranks = discretization.communicator();
        double[] ownPositions = discretization.nodes();
        double[] ownNumbers = Fields.globalNumbers(discretization);
        BitSet shared = Fields.shared(discretization);
        int[] border = cellsWithin(own, shared, rings).stream().toArray();
        int[] nodes = Arrays.stream(border)
                .flatMap(cell -> pointsOf(own, cell))
                .distinct()
                .toArray();
        given = nodes;
        double[] theirNumbers = ranks.gatherOnAll(
                Arrays.stream(nodes).mapToDouble(node -> ownNumbers[node]).toArray());
        double[] theirPositions = ranks.gatherOnAll(Arrays.stream(nodes)
                .mapToObj(node -> Arrays.stream(ownPositions, 3 * node, 3 * node + 3))
                .flatMapToDouble(x -> x)
                .toArray());
        Map<Double, Integer> places = new HashMap<>();
        Arrays.stream(nodes).forEach(node -> places.put(ownNumbers[node], node));
        IntStream.Builder foreign = IntStream.builder();
        for (int source = 0, next = ownNumbers.length; source < theirNumbers.length; source++) {
            if (places.putIfAbsent(theirNumbers[source], next) == null) {
                foreign.add(source);
                next++;
            }
        }
        int[] added = foreign.build().toArray();
        sources = added;
        numbers = DoubleStream.concat(
                        Arrays.stream(ownNumbers), Arrays.stream(added).mapToDouble(source -> theirNumbers[source]))
                .toArray();
        positions = added.length == 0
                ? ownPositions
                : DoubleStream.concat(
                                Arrays.stream(ownPositions),
                                IntStream.range(0, 3 * added.length)
                                        .mapToDouble(i -> theirPositions[3 * added[i / 3] + i % 3]))
                        .toArray();
        double[] cells = ranks.gatherOnAll(Arrays.stream(border)
                .mapToObj(cell -> DoubleStream.concat(
                        DoubleStream.of(ranks.rank(), own.pointsIn(cell)),
                        pointsOf(own, cell).mapToDouble(node -> ownNumbers[node])))
                .flatMapToDouble(row -> row)
                .toArray());
        incidence = cells.length == 0 ? own : joined(own, cells, ranks.rank(), places);
    }

    private static IntStream pointsOf(Incidence incidence, int cell) {
        return IntStream.range(0, incidence.pointsIn(cell)).map(k -> incidence.point(cell, k));
    }

    private static BitSet cellsWithin(Incidence incidence, BitSet start, int rings) {
        BitSet cells = new BitSet();
        BitSet nodes = (BitSet) start.clone();
        for (int ring = 0; ring < rings; ring++) {
            nodes.stream()
                    .forEach(node -> IntStream.range(0, incidence.cellsAt(node))
                            .forEach(i -> cells.set(incidence.cell(node, i))));
            cells.stream().flatMap(cell -> pointsOf(incidence, cell)).forEach(nodes::set);
        }
        return cells;
    }

    /** Takes each cell as its rank, its number of nodes and their numbers. */
    private static Incidence joined(Incidence own, double[] cells, int rank, Map<Double, Integer> places) {
        IntStream.Builder sizes = IntStream.builder().add(0);
        IntStream.Builder points = IntStream.builder();
        for (int cell = 0; cell < own.cellCount(); cell++) {
            sizes.add(own.pointsIn(cell));
            pointsOf(own, cell).forEach(points);
        }
        for (int at = 0; at < cells.length; at += 2 + (int) cells[at + 1]) {
            if (cells[at] != rank) {
                sizes.add((int) cells[at + 1]);
                Arrays.stream(cells, at + 2, at + 2 + (int) cells[at + 1])
                        .forEach(number -> points.add(Objects.requireNonNull(places.get(number))));
            }
        }
        int[] starts = sizes.build().toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        return Incidence.of(starts, points.build().toArray());
    }

    /** Returns values at this rank's nodes, followed by those at the foreign ones. */
    double[] extended(double[] own) {
        if (ranks.size() == 1) {
            return own;
        }
        double[] theirs = ranks.gatherOnAll(
                Arrays.stream(given).mapToDouble(node -> own[node]).toArray());
        double[] all = Arrays.copyOf(own, own.length + sources.length);
        for (int i = 0; i < sources.length; i++) {
            all[own.length + i] = theirs[sources[i]];
        }
        return all;
    }
}

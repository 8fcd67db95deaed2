package org.meniscus.fem.internal.ranks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Ranks;

/**
 * The communicator of a discretization. No cell is on two ranks, so each assembles its own share of a shared entry, and
 * combining the shares gives all of them the whole. They combine in the order of the ranks, and so get the same bits.
 */
public final class Halo implements Communicator {
    private final Ranks ranks;
    private final int[] peers;
    /** For each peer, the places in a field of the entries that it has too. */
    private final int[][] places;

    private final int[] allPlaces;
    private final double[][] outgoing;
    private final double[][] incoming;
    private final double[] own;

    /** {@code numbers} gives the place in a field of each unknown that this rank holds. */
    public Halo(Ranks ranks, Sharing sharing, int[] numbers) {
        this.ranks = ranks;
        peers = sharing.peers();
        places = Arrays.stream(sharing.shared())
                .map(indices ->
                        Arrays.stream(indices).map(index -> numbers[index]).toArray())
                .toArray(int[][]::new);
        allPlaces = Lists.sortedDistinct(
                Arrays.stream(places).flatMapToInt(Arrays::stream).toArray());
        outgoing =
                Arrays.stream(places).map(ofPeer -> new double[ofPeer.length]).toArray(double[][]::new);
        incoming = Arrays.stream(outgoing).map(double[]::clone).toArray(double[][]::new);
        own = new double[allPlaces.length];
    }

    public Ranks ranks() {
        return ranks;
    }

    @Override
    public int rank() {
        return ranks.rank();
    }

    @Override
    public int size() {
        return ranks.size();
    }

    @Override
    public void reduce(double[] values, Reduction reduction) {
        ranks.reduce(values, reduction);
    }

    @Override
    public List<double[]> gather(double[] values) {
        double[][] all = ranks.swapWithAll(to -> to == 0 ? values : new double[0]);
        return ranks.isFirst() ? List.of(all) : List.of();
    }

    @Override
    public void combine(double[] field, Reduction reduction) {
        for (int peer = 0; peer < peers.length; peer++) {
            for (int i = 0; i < places[peer].length; i++) {
                outgoing[peer][i] = field[places[peer][i]];
            }
        }
        ranks.exchange(peers, outgoing, incoming);
        for (int i = 0; i < allPlaces.length; i++) {
            own[i] = field[allPlaces[i]];
            field[allPlaces[i]] = reduction == Reduction.SUM ? 0 : own[i];
        }
        int peer = 0;
        for (; peer < peers.length && peers[peer] < rank(); peer++) {
            fold(field, places[peer], incoming[peer], reduction);
        }
        fold(field, allPlaces, own, reduction);
        for (; peer < peers.length; peer++) {
            fold(field, places[peer], incoming[peer], reduction);
        }
    }

    private static void fold(double[] field, int[] at, double[] values, Reduction reduction) {
        for (int i = 0; i < at.length; i++) {
            field[at[i]] = switch (reduction) {
                case SUM -> field[at[i]] + values[i];
                case MIN -> Math.min(field[at[i]], values[i]);
                case MAX -> Math.max(field[at[i]], values[i]);
            };
        }
    }

    /** Returns, for each of some sets of places in a field, whether another rank gives the same set. */
    public boolean[] isGivenElsewhere(List<int[]> sets) {
        List<Map<List<Double>, Integer>> named = new ArrayList<>();
        for (int[] ofPeer : places) {
            // Both ranks list their shared entries in one order, so the indices in that list name a set for both.
            Map<Integer, Double> indices = new HashMap<>();
            IntStream.range(0, ofPeer.length).forEach(index -> indices.put(ofPeer[index], (double) index));
            Map<List<Double>, Integer> names = new HashMap<>();
            for (int set = 0; set < sets.size(); set++) {
                if (Arrays.stream(sets.get(set)).allMatch(indices::containsKey)) {
                    names.put(
                            Arrays.stream(sets.get(set))
                                    .mapToObj(indices::get)
                                    .sorted()
                                    .toList(),
                            set);
                }
            }
            named.add(names);
        }
        double[][] theirs = ranks.swap(
                peers,
                named.stream()
                        .map(names -> names.keySet().stream()
                                .flatMap(name -> Stream.concat(Stream.of((double) name.size()), name.stream()))
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                        .toArray(double[][]::new));
        boolean[] elsewhere = new boolean[sets.size()];
        for (int peer = 0; peer < peers.length; peer++) {
            for (int at = 0; at < theirs[peer].length; at += 1 + (int) theirs[peer][at]) {
                Integer set = named.get(peer)
                        .get(Arrays.stream(theirs[peer], at + 1, at + 1 + (int) theirs[peer][at])
                                .boxed()
                                .toList());
                if (set != null) {
                    elsewhere[set] = true;
                }
            }
        }
        return elsewhere;
    }
}

package org.meniscus.fem.internal.ranks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Ranks;

/**
 * The unknowns that this rank has in common with others.
 *
 * @param peers those ranks, rising
 * @param shared with each of them, as indices among the unknowns that this rank holds, rising
 */
public record Sharing(int rank, int[] peers, int[][] shared) {
    /** What one rank alone has. */
    public static final Sharing NONE = new Sharing(0, new int[0], new int[0][]);

    /**
     * Finds them without any rank seeing all: each tells the unknowns that it holds to the ranks that keep a directory
     * of them, and hears from those who else holds each.
     *
     * @param held the whole space's numbers of this rank's unknowns, rising
     */
    public static Sharing find(int[] held, int total, Ranks ranks) {
        Lists byKeeper =
                Lists.bucketed(held.length, ranks.size(), index -> (int) ((long) held[index] * ranks.size() / total));
        double[][] claims = ranks.swapWithAll(keeper -> Arrays.stream(byKeeper.list(keeper))
                .mapToDouble(index -> held[index])
                .toArray());
        long[] directory = IntStream.range(0, claims.length)
                .boxed()
                .flatMapToLong(holder ->
                        Arrays.stream(claims[holder]).mapToLong(unknown -> ((long) unknown << Integer.SIZE) | holder))
                .sorted()
                .toArray();
        List<DoubleStream.Builder> replies =
                Stream.generate(DoubleStream::builder).limit(ranks.size()).toList();
        for (int i = 0; i < directory.length; i++) {
            double unknown = (double) (directory[i] >> Integer.SIZE);
            for (int j = i + 1;
                    j < directory.length && directory[j] >> Integer.SIZE == directory[i] >> Integer.SIZE;
                    j++) {
                replies.get((int) directory[i]).add(unknown).add((int) directory[j]);
                replies.get((int) directory[j]).add(unknown).add((int) directory[i]);
            }
        }
        SortedMap<Integer, IntStream.Builder> byPeer = new TreeMap<>();
        for (double[] reply :
                ranks.swapWithAll(holder -> replies.get(holder).build().toArray())) {
            for (int i = 0; i < reply.length; i += 2) {
                byPeer.computeIfAbsent((int) reply[i + 1], peer -> IntStream.builder())
                        .add(Arrays.binarySearch(held, (int) reply[i]));
            }
        }
        return new Sharing(
                ranks.rank(),
                byPeer.keySet().stream().mapToInt(Integer::intValue).toArray(),
                byPeer.values().stream()
                        .map(indices -> indices.build().sorted().toArray())
                        .toArray(int[][]::new));
    }

    /** Returns the unknowns that a lower rank holds too, and therefore owns. */
    public BitSet ghosts() {
        BitSet ghosts = new BitSet();
        for (int peer = 0; peer < peers.length && peers[peer] < rank; peer++) {
            Arrays.stream(shared[peer]).forEach(ghosts::set);
        }
        return ghosts;
    }
}

package org.meniscus.volume.sharp.internal;

import java.util.stream.IntStream;

/** Disjoint sets of numbers, each named by its lowest member. */
final class Groups {
    private final int[] links;

    Groups(int count) {
        links = IntStream.range(0, count).toArray();
    }

    int of(int member) {
        while (links[member] != member) {
            links[member] = links[links[member]];
            member = links[member];
        }
        return member;
    }

    void join(int a, int b) {
        int first = of(a);
        int second = of(b);
        links[Math.max(first, second)] = Math.min(first, second);
    }
}

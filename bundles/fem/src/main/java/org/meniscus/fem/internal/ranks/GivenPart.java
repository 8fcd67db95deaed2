package org.meniscus.fem.internal.ranks;

import java.util.Arrays;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Space;
import org.meniscus.fem.spi.Ranks;

/**
 * A space on the cells that a host has given this rank, with its unknowns in the order of their numbers in the whole space.
 *
 * @param held those numbers, rising
 * @param places of the given space's unknowns among them
 */
public record GivenPart(Space given, int[] held, int[] places) implements Space {
    /** Takes the number in the whole space of each unknown. */
    public static GivenPart of(Space given, int[] numbers) {
        int[] held = Arrays.stream(numbers).sorted().toArray();
        return new GivenPart(
                given,
                held,
                Arrays.stream(numbers)
                        .map(number -> Arrays.binarySearch(held, number))
                        .toArray());
    }

    /** Returns one more than the highest number on any rank. */
    public int total(Ranks ranks) {
        double[] highest = {held[held.length - 1]};
        ranks.reduce(highest, Communicator.Reduction.MAX);
        return (int) highest[0] + 1;
    }

    @Override
    public Mesh mesh() {
        return given.mesh();
    }

    @Override
    public int dofCount() {
        return held.length;
    }

    @Override
    public Basis basis(int cell) {
        return given.basis(cell);
    }

    @Override
    public void dofs(int cell, int[] out) {
        given.dofs(cell, out);
        for (int i = 0, size = basis(cell).size(); i < size; i++) {
            out[i] = places[out[i]];
        }
    }

    @Override
    public Basis geometry(int cell) {
        return given.geometry(cell);
    }

    @Override
    public void controlPoints(int cell, double[] out) {
        given.controlPoints(cell, out);
    }
}

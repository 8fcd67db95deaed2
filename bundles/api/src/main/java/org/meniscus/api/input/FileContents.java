package org.meniscus.api.input;

import java.util.List;

/**
 * What a file holds besides its mesh.
 *
 * @param times rising; one, if it is no series
 */
public record FileContents(List<Entry> fields, List<Double> times) {
    /** A field. One name may stand both at the nodes and in the cells. */
    public record Entry(String name, boolean inCells, int components) {}

    /** Keeps copies of the lists. */
    public FileContents {
        fields = List.copyOf(fields);
        times = List.copyOf(times);
    }
}

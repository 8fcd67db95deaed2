package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToIntFunction;
import org.meniscus.api.InputException;
import org.meniscus.io.HashIndex;
import org.meniscus.io.mesh.MeshBuilder;

/** The head of one section of field data, and where its rows start. */
record DataSection(
        String kind,
        String name,
        double time,
        long step,
        long components,
        long rows,
        Format format,
        Source.Mark start) {
    static final String AT_NODES = "$NodeData";
    static final String IN_CELLS = "$ElementData";

    /** In the order in which they are preferred for one name. */
    static final List<String> KINDS = List.of(AT_NODES, IN_CELLS, "$ElementNodeData");

    private static final int TAG_LIMIT = 1000;

    /** Reads the string, real and integer tags, which are text in a binary file too. */
    static DataSection readHead(String kind, Source source, Format format) throws IOException {
        Numbers text = new TextNumbers(source);
        List<String> strings = new ArrayList<>();
        for (long left = source.plausibleCount(text.size(), TAG_LIMIT); left > 0; left--) {
            strings.add(source.textLine());
        }
        double[] reals = new double[(int) source.plausibleCount(text.size(), TAG_LIMIT)];
        for (int i = 0; i < reals.length; i++) {
            reals[i] = text.real();
        }
        long[] integers = new long[(int) source.plausibleCount(text.size(), TAG_LIMIT)];
        for (int i = 0; i < integers.length; i++) {
            integers[i] = text.integer();
        }
        double time = reals.length == 0 ? 0 : reals[0] + 0.0;
        if (integers.length < 3) {
            throw new InputException(kind + " needs 3 integer tags: the step, the components and the number of rows");
        } else if (!Double.isFinite(time)) {
            throw new InputException("the time of " + kind + " is " + time);
        }
        long rows = source.plausibleCount(integers[2], MeshBuilder.NODE_LIMIT);
        return new DataSection(
                kind,
                strings.isEmpty() ? "" : strings.get(0),
                time,
                integers[0],
                integers[1],
                rows,
                format,
                source.mark());
    }

    /**
     * Reads the rows into an array that holds NaN where no value has been given.
     *
     * @param places gives the place of a tag, or {@link HashIndex#ABSENT} for a row to pass over
     */
    void readRows(Path file, LongToIntFunction places, double[] values) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            Source source = new Source(stream, Files.size(file), start);
            try {
                Numbers numbers = format.on(source).numbers();
                numbers.begin();
                for (long row = 0; row < rows; row++) {
                    readRow(numbers, places, values);
                }
                source.leaveSection();
            } catch (InputException e) {
                throw e.at(file + ": " + source.place());
            }
        }
    }

    private void readRow(Numbers numbers, LongToIntFunction places, double[] values) throws IOException {
        numbers.beginEntry();
        long tag = numbers.integer(); // 4 bytes, also in MSH 4.1
        int place = places.applyAsInt(tag);
        for (int component = 0; component < components; component++) {
            double value = numbers.real();
            if (place != HashIndex.ABSENT) {
                int index = place * (int) components + component;
                if (!Double.isNaN(values[index]) && values[index] != value) {
                    throw new InputException("\"" + name + "\" has two values for tag " + tag + " at time " + time
                            + ": " + values[index] + " and " + value);
                }
                values[index] = value;
            }
        }
        numbers.endEntry();
    }
}

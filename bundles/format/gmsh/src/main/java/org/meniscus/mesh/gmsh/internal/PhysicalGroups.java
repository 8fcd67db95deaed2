package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meniscus.io.mesh.MeshBuilder;

/** The physical groups of curves and surfaces, which name the parts of the boundary. One without a name goes by its number. */
final class PhysicalGroups {
    private static final int LIST_LIMIT = 10_000_000;

    /** A group or an entity: each dimension has its own tags. */
    private record Tagged(long dimension, long tag) {}

    private final Source source;
    private final Map<Tagged, String> names = new HashMap<>();
    private final Map<Tagged, long[]> ofEntities = new HashMap<>();

    /** The number of corners, and then the corners, of each element of each group. */
    private final Map<Tagged, IntStream.Builder> members = new LinkedHashMap<>();

    PhysicalGroups(Source source) {
        this.source = source;
    }

    /** Reads $PhysicalNames, which is text in a binary file too. */
    void readNames() throws IOException {
        Numbers text = new TextNumbers(source);
        for (long left = count(text); left > 0; left--) {
            Tagged group = new Tagged(text.integer(), Math.abs(text.integer()));
            String name = source.textLine();
            if (!name.isBlank()) {
                names.put(group, name);
            }
        }
    }

    /** Reads $Entities or $PartitionedEntities. */
    void readEntities(Format format, boolean isPartitioned) throws IOException {
        Numbers numbers = format.numbers();
        numbers.begin();
        if (isPartitioned) {
            numbers.size(); // the partitions
            for (long left = 2 * count(numbers); left > 0; left--) {
                numbers.integer(); // a ghost entity, and its partition
            }
        }
        long[] counts = {count(numbers), count(numbers), count(numbers), count(numbers)};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (long left = counts[dimension]; left > 0; left--) {
                readEntity(format, dimension, isPartitioned);
            }
        }
    }

    private void readEntity(Format format, int dimension, boolean isPartitioned) throws IOException {
        Numbers numbers = format.numbers();
        Tagged entity = new Tagged(dimension, numbers.integer());
        // A seam between partitions lists the groups of the entity that it cuts.
        boolean isSeam = isPartitioned && numbers.integer() != dimension;
        if (isPartitioned) {
            numbers.integer(); // the parent
            list(numbers); // the partitions
        }
        for (int left = dimension == 0 && format.version() == Format.Version.V41 ? 3 : 6; left > 0; left--) {
            numbers.real(); // the point or the bounding box
        }
        long[] groups = list(numbers);
        ofEntities.put(entity, isSeam ? new long[0] : groups);
        if (dimension > 0) {
            list(numbers); // the bounding entities
        }
    }

    private long[] list(Numbers numbers) throws IOException {
        LongStream.Builder tags = LongStream.builder();
        for (long left = count(numbers); left > 0; left--) {
            tags.add(numbers.integer());
        }
        return tags.build().toArray();
    }

    private long count(Numbers numbers) throws IOException {
        return source.plausibleCount(numbers.size(), LIST_LIMIT);
    }

    long[] ofEntity(long dimension, long tag) {
        return ofEntities.getOrDefault(new Tagged(dimension, tag), new long[0]);
    }

    /** Notes an element of a group. A negative tag only reverses it, and 0 is no group. */
    void add(long group, ElementType type, int[] nodes) {
        if (group != 0 && (type.dimension() == 1 || type.dimension() == 2)) {
            int corners = type.dimension() == 1 ? 2 : type.shape().cornerCount();
            IntStream.Builder ofGroup =
                    members.computeIfAbsent(new Tagged(type.dimension(), Math.abs(group)), key -> IntStream.builder());
            ofGroup.add(corners);
            Arrays.stream(nodes, 0, corners).forEach(ofGroup);
        }
    }

    /** Names the sides of cells of a dimension. */
    void nameSides(MeshBuilder builder, int cellDimension) {
        members.forEach((group, elements) -> {
            int[] list = group.dimension == cellDimension - 1 ? elements.build().toArray() : new int[0];
            for (int at = 0; at < list.length; at += 1 + list[at]) {
                builder.nameSide(
                        names.getOrDefault(group, String.valueOf(group.tag)),
                        Arrays.copyOfRange(list, at + 1, at + 1 + list[at]));
            }
        });
    }
}

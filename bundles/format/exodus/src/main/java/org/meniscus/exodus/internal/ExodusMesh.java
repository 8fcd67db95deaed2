package org.meniscus.exodus.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.io.mesh.BuiltMesh;
import org.meniscus.io.mesh.MeshBuilder;

/** The blocks of the highest dimension as one mesh, with the side sets as its boundaries. Elements count from 1, as in the file. */
final class ExodusMesh {
    /** The elements of one type. */
    static final class Block {
        final int number;
        private final long first;
        private final int width;
        private final Optional<ElementType> type;
        private final int[] nodes;

        /** What each became in the mesh; empty if the block is of a lower dimension. */
        int[] elements = {};

        private Block(int number, long first, int width, Optional<ElementType> type, int[] nodes) {
            this.number = number;
            this.first = first;
            this.width = width;
            this.type = type;
            this.nodes = nodes;
        }

        private int count() {
            return nodes.length / width;
        }

        private int dimension() {
            return type.map(known -> known.layout().shape().dimension()).orElse(0);
        }
    }

    final List<Block> blocks = new ArrayList<>();
    final int nodeCount;
    final BuiltMesh built;

    ExodusMesh(Variables file) throws IOException {
        List<double[]> axes = coordinates(file);
        nodeCount = axes.get(0).length;
        MeshBuilder builder = new MeshBuilder();
        for (int node = 0; node < nodeCount; node++) {
            int at = node;
            builder.addNode(IntStream.range(0, 3)
                    .mapToDouble(axis -> axis < axes.size() ? axes.get(axis)[at] : 0)
                    .toArray());
        }
        readBlocks(file, axes.size());
        int dimension = blocks.stream().mapToInt(Block::dimension).max().orElse(0);
        for (Block block : blocks) {
            if (dimension > 0 && block.dimension() == dimension) {
                block.elements = IntStream.range(0, block.count())
                        .map(i -> InputException.within(
                                "element " + (block.first + i),
                                () -> builder.addCell(
                                        block.first + i,
                                        block.type.orElseThrow().layout(),
                                        Arrays.copyOfRange(block.nodes, i * block.width, (i + 1) * block.width))))
                        .toArray();
            }
        }
        if (builder.cellCount() == 0) {
            throw new InputException("no 2D or 3D cells");
        }
        nameSides(file, builder);
        built = builder.build();
    }

    private static List<double[]> coordinates(Variables file) throws IOException {
        List<double[]> axes = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            String name = "coord" + "xyz".charAt(axis);
            if (file.has(name)) {
                axes.add(file.numbers(name));
            } else if (file.has("coord") && file.shape("coord").length == 2 && axis < file.shape("coord")[0]) {
                axes.add(file.numbers("coord", axis));
            } else {
                break;
            }
        }
        if (axes.isEmpty() || axes.stream().anyMatch(axis -> axis.length != axes.get(0).length)) {
            throw new InputException("not an Exodus file: it has no coordinates for its nodes");
        }
        return axes;
    }

    private void readBlocks(Variables file, int spaceDimension) throws IOException {
        long first = 1;
        for (int number = 1, count = file.numbers("eb_prop1").length; number <= count; number++) {
            String name = "connect" + number;
            if (file.has(name)) {
                int[] shape = file.shape(name);
                if (shape.length != 2 || shape[1] < 1) {
                    throw new InputException(
                            name + ": polygons and polyhedra are not read; in ParaView, save the data as .pvd");
                }
                String type = file.attribute(name, "elem_type");
                Block block = new Block(
                        number,
                        first,
                        shape[1],
                        InputException.within(name, () -> ElementType.of(type, shape[1], spaceDimension)),
                        indices(file, name, nodeCount));
                blocks.add(block);
                first += block.count();
            }
        }
    }

    /** Returns numbers that count from 1, as indices from 0. */
    private static int[] indices(Variables file, String name, long count) throws IOException {
        return Arrays.stream(file.numbers(name))
                .mapToInt(number -> {
                    if (!(number >= 1 && number <= (double) count && number == (int) number)) {
                        throw new InputException(
                                name + " has the entry " + number + ", but must count from 1 to " + count);
                    }
                    return (int) number - 1;
                })
                .toArray();
    }

    /** A side set without a name goes by its number. */
    private void nameSides(Variables file, MeshBuilder builder) throws IOException {
        double[] numbers = file.has("ss_prop1") ? file.numbers("ss_prop1") : new double[0];
        List<String> names = file.texts("ss_names");
        for (int set = 0; set < numbers.length; set++) {
            if (file.has("elem_ss" + (set + 1))) {
                String name = set < names.size() && !names.get(set).isEmpty()
                        ? names.get(set)
                        : String.valueOf((long) numbers[set]);
                int[] elements = indices(
                        file,
                        "elem_ss" + (set + 1),
                        blocks.stream().mapToLong(Block::count).sum());
                int[] sides = indices(file, "side_ss" + (set + 1), Integer.MAX_VALUE);
                IntStream.range(0, Math.min(elements.length, sides.length))
                        .forEach(i -> nameSide(builder, name, elements[i] + 1, sides[i]));
            }
        }
    }

    private void nameSide(MeshBuilder builder, String name, long element, int side) {
        for (Block block : blocks) {
            long index = element - block.first;
            if (index >= 0 && index < block.elements.length) {
                List<int[]> sides = block.type.orElseThrow().sides();
                if (side >= sides.size()) {
                    throw new InputException("the side set " + name + " has side " + (side + 1) + " of element "
                            + element + ", which has " + sides.size());
                }
                builder.nameSide(
                        name,
                        Arrays.stream(sides.get(side))
                                .map(corner -> block.nodes[(int) index * block.width + corner])
                                .toArray());
            }
        }
    }
}

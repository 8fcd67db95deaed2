package org.meniscus.fem.conform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.mesh.UnstructuredMesh;

/**
 * A mesh whose coarse cells are split where finer ones hang on them, so that all cells meet side to side. The nodes of
 * the original keep their numbers, and the pieces of a cell its label.
 */
public final class JoinedMesh {
    private final NodalMesh original;
    private final AddedNodes added;
    private final UnstructuredMesh mesh;
    private final int[] parents;
    private final int splitCount;

    private JoinedMesh(FreeSides free, HangingEdges edges, CoveredFaces covers) {
        original = free.mesh;
        added = new AddedNodes(original);
        BitSet split = cellsToSplit(free, edges, covers);
        splitCount = split.cardinality();
        Splitting splitting = new Splitting(free, edges, covers, added);
        if (original.order() == 2) {
            IntStream.range(0, original.cellCount())
                    .filter(cell -> !split.get(cell))
                    .forEach(splitting::keep);
        }
        Map<Integer, List<Splitting.Piece>> pieces = new HashMap<>();
        split.stream().forEach(cell -> pieces.put(cell, splitting.split(cell)));
        IntFunction<List<Splitting.Piece>> piecesOf = cell -> pieces.getOrDefault(cell, List.of(whole(cell)));
        parents = IntStream.range(0, original.cellCount())
                .flatMap(cell -> piecesOf.apply(cell).stream().mapToInt(piece -> cell))
                .toArray();
        Supplier<Stream<Splitting.Piece>> all = () ->
                IntStream.range(0, original.cellCount()).mapToObj(piecesOf).flatMap(List::stream);
        double[] coordinates = new double[3 * (original.nodeCount() + added.count())];
        Arrays.setAll(coordinates, i -> added.value(i / 3, node -> original.coordinate(node, i % 3)));
        Map<String, Sides> boundaries = new LinkedHashMap<>();
        original.boundaries().forEach((name, sides) -> boundaries.put(name, inherited(sides, pieces)));
        mesh = new UnstructuredMesh(
                        original.order(),
                        coordinates,
                        all.get().map(Splitting.Piece::shape).toArray(CellShape[]::new),
                        all.get()
                                .flatMapToInt(piece -> Arrays.stream(piece.nodes()))
                                .toArray(),
                        Arrays.stream(parents).mapToLong(original::label).toArray())
                .withBoundaries(boundaries);
    }

    /** Returns the joined mesh, if a mesh has hanging nodes. */
    public static Optional<JoinedMesh> of(Mesh mesh) {
        if (!(mesh instanceof UnstructuredMesh cells)) {
            return Optional.empty();
        }
        FreeSides free = new FreeSides(cells);
        HangingEdges edges = new HangingEdges(free);
        CoveredFaces covers = new CoveredFaces(free, edges);
        return edges.isEmpty() && covers.isEmpty()
                ? Optional.empty()
                : Optional.of(new JoinedMesh(free, edges, covers));
    }

    private static BitSet cellsToSplit(FreeSides free, HangingEdges edges, CoveredFaces covers) {
        BitSet split = new BitSet();
        covers.cells().forEach(split::set);
        BitSet near = new BitSet();
        edges.nodes()
                .flatMap(free::neighbours)
                .distinct()
                .forEach(node -> IntStream.range(0, free.incidence.cellsAt(node))
                        .forEach(i -> near.set(free.incidence.cell(node, i))));
        near.stream()
                .filter(cell -> Arrays.stream(free.mesh.shape(cell).sides())
                        .anyMatch(side -> edges.ring(free.nodesOf(cell, side)).length > side.length))
                .forEach(split::set);
        return split;
    }

    private Splitting.Piece whole(int cell) {
        CellShape shape = original.shape(cell);
        int[] nodes = new int[shape.nodeCount(original.order())];
        Arrays.setAll(nodes, k -> original.node(cell, k));
        return new Splitting.Piece(shape, nodes, -1);
    }

    private Sides inherited(Sides sides, Map<Integer, List<Splitting.Piece>> pieces) {
        IntStream.Builder cells = IntStream.builder();
        IntStream.Builder indices = IntStream.builder();
        for (int i = 0; i < sides.count(); i++) {
            int parent = sides.cells()[i];
            int first = Arrays.binarySearch(parents, parent);
            while (first > 0 && parents[first - 1] == parent) {
                first--;
            }
            List<Splitting.Piece> own = pieces.getOrDefault(parent, List.of());
            if (own.isEmpty()) {
                cells.add(first);
                indices.add(sides.indices()[i]);
            }
            for (int k = 0; k < own.size(); k++) {
                if (own.get(k).side() == sides.indices()[i]) {
                    cells.add(first + k);
                    indices.add(own.get(k).base());
                }
            }
        }
        return new Sides(cells.build().toArray(), indices.build().toArray());
    }

    public NodalMesh original() {
        return original;
    }

    public NodalMesh mesh() {
        return mesh;
    }

    /** Returns how many cells of the original were split. */
    public int splitCount() {
        return splitCount;
    }

    /** Returns the cell of the original that a cell is, or is a piece of. */
    public int parent(int cell) {
        return parents[cell];
    }

    /** Returns the values at all nodes, given those at the original's. */
    public IntToDoubleFunction extend(IntToDoubleFunction given) {
        return node -> added.value(node, given);
    }
}

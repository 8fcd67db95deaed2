package org.meniscus.mesh.nurbs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Knots;
import org.meniscus.mesh.nurbs.internal.MfemTopology.Edge;
import org.meniscus.mesh.nurbs.internal.MfemTopology.Element;

/**
 * MFEM's order of control points: the vertices, and then the inner points of each edge, face and patch. Edges come in
 * the file's order and run from their lower vertex to their higher. Faces come in the order in which the elements
 * reach them, and have the directions that their first element gives them.
 */
final class MfemNumbering {
    /** For each face of a hexahedron, in MFEM's order: its first corner, and the two directions that leave it. */
    private static final int[][] FACES = {{2, 0, 1}, {0, 0, 2}, {1, 1, 2}, {3, 0, 2}, {2, 1, 2}, {4, 0, 1}};

    /** The inner points of an edge, face or patch. They start beside one vertex, and run towards others. */
    private record Block(double first, int origin, List<Integer> towards) {}

    private final MfemTopology topology;
    private final List<Knots> vectors;
    private final Map<Set<Integer>, Block> blocks = new HashMap<>();
    /** A double, since a damaged file can call for any number. */
    private double count;

    MfemNumbering(MfemTopology topology, List<Knots> vectors) {
        this.topology = topology;
        this.vectors = vectors;
        count = topology.vertexCount();
        topology.edges().forEach(this::addEdge);
        if (topology.dimension() == 3) {
            for (Element element : topology.elements()) {
                for (int[] face : FACES) {
                    add(element, face[0], face[1], face[2]);
                }
            }
        }
        for (Element element : topology.elements()) {
            if (!add(element, 0, IntStream.range(0, topology.dimension()).toArray())) {
                throw element.fault("an earlier element has the same vertices");
            }
        }
    }

    double count() {
        return count;
    }

    /** Returns a patch's knots, mirrored where it runs against its edges. */
    List<Knots> knotsOf(Element element) {
        List<Knots> knots = new ArrayList<>();
        for (int direction = 0; direction < topology.dimension(); direction++) {
            Edge edge = edge(element, 0, direction);
            Knots vector = vectors.get(edge.knotVector());
            knots.add(edge.from() == element.corners().get(0) ? vector : mirrored(vector));
        }
        return knots;
    }

    /** Returns the number of each control point of a patch, the first direction fastest. */
    int[] pointsOf(Element element) {
        int[] sizes = sizes(element);
        int[] numbers = new int[Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
        int[] at = new int[sizes.length];
        for (int point = 0; point < numbers.length; point++) {
            for (int direction = 0, rest = point; direction < sizes.length; rest /= sizes[direction++]) {
                at[direction] = rest % sizes[direction];
            }
            numbers[point] = number(element, at, sizes);
        }
        return numbers;
    }

    private int number(Element element, int[] at, int[] sizes) {
        int atAnEnd = 0;
        int corner = 0;
        for (int direction = 0; direction < sizes.length; direction++) {
            boolean last = at[direction] == sizes[direction] - 1;
            atAnEnd |= last || at[direction] == 0 ? 1 << direction : 0;
            corner |= last ? 1 << direction : 0;
        }
        if (Integer.bitCount(atAnEnd) == sizes.length) {
            return element.corners().get(corner);
        }
        Block block = Objects.requireNonNull(blocks.get(element.vertices(atAnEnd, corner)));
        int origin = element.corners().indexOf(block.origin);
        int number = (int) block.first;
        int stride = 1;
        for (int vertex : block.towards) {
            int step = origin ^ element.corners().indexOf(vertex);
            if (Integer.bitCount(step) != 1) {
                throw element.fault("the element shares the vertices of a face with another, but not its edges");
            }
            int direction = Integer.numberOfTrailingZeros(step);
            number += stride * ((origin & step) == 0 ? at[direction] - 1 : sizes[direction] - 2 - at[direction]);
            stride *= sizes[direction] - 2;
        }
        return number;
    }

    private void addEdge(Set<Integer> vertices, Edge edge) {
        if (edge.knotVector() >= vectors.size()) {
            throw new InputException("there is no knot vector " + edge.knotVector() + "; the file has " + vectors.size()
                            + ", from 0")
                    .at("line " + edge.line());
        }
        blocks.put(vertices, new Block(count, Collections.min(vertices), List.of(Collections.max(vertices))));
        count += vectors.get(edge.knotVector()).functionCount() - 2;
    }

    /** Numbers the block that leaves a corner in some directions, and returns whether it is new. */
    private boolean add(Element element, int corner, int... directions) {
        int[] sizes = sizes(element);
        int spanned = Arrays.stream(directions).map(direction -> 1 << direction).sum();
        List<Integer> towards = Arrays.stream(directions)
                .mapToObj(direction -> element.corners().get(corner ^ (1 << direction)))
                .toList();
        Block block = new Block(count, element.corners().get(corner), towards);
        if (blocks.putIfAbsent(element.vertices(~spanned, corner), block) != null) {
            return false;
        }
        count += Arrays.stream(directions)
                .mapToDouble(direction -> sizes[direction] - 2)
                .reduce(1, (a, b) -> a * b);
        return true;
    }

    /** Returns the number of control points in each direction, on which all of its edges must agree. */
    private int[] sizes(Element element) {
        int[] sizes = new int[topology.dimension()];
        for (int direction = 0; direction < sizes.length; direction++) {
            int vector = edge(element, 0, direction).knotVector();
            for (int corner = 1; corner < element.corners().size(); corner++) {
                if (edge(element, corner, direction).knotVector() != vector) {
                    throw element.fault("opposite edges of the element have different knot vectors");
                }
            }
            sizes[direction] = vectors.get(vector).functionCount();
        }
        return sizes;
    }

    private Edge edge(Element element, int corner, int direction) {
        Set<Integer> vertices = element.vertices(~(1 << direction), corner);
        Edge edge = topology.edges().get(vertices);
        if (edge == null) {
            throw element.fault("the element's edge " + vertices + " is not listed under \"edges\"");
        }
        return edge;
    }

    private static Knots mirrored(Knots knots) {
        int last = knots.functionCount() + knots.degree();
        return new Knots(
                knots.degree(),
                IntStream.rangeClosed(0, last)
                        .mapToDouble(i -> 0 - knots.knot(last - i))
                        .toArray());
    }
}

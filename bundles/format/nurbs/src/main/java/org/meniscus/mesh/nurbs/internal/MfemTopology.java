package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.SplineMesh.Joint;

/** The first sections of an MFEM NURBS file: a mesh with a quadrilateral or hexahedron for each patch. */
final class MfemTopology {
    /** MFEM goes round each quadrilateral; this is the place of each vertex with the first direction fastest. */
    private static final int[] CORNER = {0, 1, 3, 2, 4, 5, 7, 6};

    private static final int SEGMENT = 1;
    private static final int SQUARE = 3;
    private static final int CUBE = 5;

    /** A patch. Bit a of a corner's index tells at which end of direction a it lies. */
    record Element(List<Integer> corners, int line) {
        /** Returns the vertices of the corners whose index has the given bits wherever the mask has one. */
        Set<Integer> vertices(int mask, int bits) {
            return IntStream.range(0, corners.size())
                    .filter(corner -> (corner & mask) == (bits & mask))
                    .mapToObj(corners::get)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        InputException fault(String cause) {
            return new InputException(cause).at("line " + line);
        }
    }

    /** An edge, whose knots run from one vertex to the other. */
    record Edge(int knotVector, int from, int to, int line) {}

    private final int dimension;
    private final List<Element> elements = new ArrayList<>();
    private final Map<Set<Integer>, Edge> edges = new LinkedHashMap<>();
    private final int vertexCount;

    MfemTopology(Words words) throws IOException {
        words.expect("dimension");
        dimension = words.integer("the dimension", 2, 3);
        words.expect("elements");
        for (int left = words.count("elements", 1); left > 0; left--) {
            elements.add(element(words, dimension));
        }
        words.expect("boundary");
        for (int left = words.count("boundary elements", 0); left > 0; left--) {
            element(words, dimension - 1);
        }
        words.expect("edges");
        for (int left = words.count("edges", 0); left > 0; left--) {
            Edge edge = new Edge(
                    index(words, "a knot vector"), index(words, "a vertex"), index(words, "a vertex"), words.line());
            if (edge.from == edge.to || edges.put(Set.of(edge.from, edge.to), edge) != null) {
                throw words.fault(
                        "the edge from vertex " + edge.from + " to " + edge.to + " is a loop, or is listed twice");
            }
        }
        words.expect("vertices");
        vertexCount = words.count("vertices", 1);
        for (Element element : elements) {
            int highest = Collections.max(element.corners);
            if (highest >= vertexCount) {
                throw element.fault("there is no vertex " + highest + "; the file has " + vertexCount + ", from 0");
            }
        }
    }

    private static Element element(Words words, int dimension) throws IOException {
        words.integer("an attribute", Integer.MIN_VALUE, Integer.MAX_VALUE);
        int type = dimension == 1 ? SEGMENT : dimension == 2 ? SQUARE : CUBE;
        words.integer("the geometry type", type, type);
        Integer[] corners = new Integer[1 << dimension];
        for (int i = 0; i < corners.length; i++) {
            corners[CORNER[i]] = index(words, "a vertex");
        }
        if (Arrays.stream(corners).distinct().count() < corners.length) {
            throw words.fault("the element has a vertex twice");
        }
        return new Element(List.of(corners), words.line());
    }

    private static int index(Words words, String of) throws IOException {
        return words.integer("the index of " + of, 0, Integer.MAX_VALUE);
    }

    int dimension() {
        return dimension;
    }

    int vertexCount() {
        return vertexCount;
    }

    List<Element> elements() {
        return elements;
    }

    /** Returns the edges by their vertices, in the file's order. */
    Map<Set<Integer>, Edge> edges() {
        return edges;
    }

    /** Returns the pairs of sides that have the same vertices, each with the line of its later element. */
    Map<Joint, Integer> joints() {
        Map<Joint, Integer> joints = new LinkedHashMap<>();
        Map<Set<Integer>, List<int[]>> users = new HashMap<>();
        for (int patch = 0; patch < elements.size(); patch++) {
            Element element = elements.get(patch);
            for (int side = 0; side < 2 * dimension; side++) {
                Set<Integer> vertices = element.vertices(1 << (side / 2), (side % 2) << (side / 2));
                List<int[]> sides = users.computeIfAbsent(vertices, key -> new ArrayList<>());
                sides.add(new int[] {patch, side});
                if (sides.size() == 2) {
                    joints.put(new Joint(sides.get(0)[0], sides.get(0)[1], patch, side), element.line);
                } else if (sides.size() > 2) {
                    throw element.fault("more than two elements share the side with the vertices " + vertices);
                }
            }
        }
        return joints;
    }
}

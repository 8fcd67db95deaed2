package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;

/** How the faces of a polyhedron hang together. */
final class Shell {
    private Shell() {}

    /** Returns the faces turned one way: two that meet run along their edge in opposite directions. */
    static List<int[]> oriented(List<int[]> faces) {
        Map<Long, List<Integer>> atEdges = new HashMap<>();
        for (int face = 0; face < faces.size(); face++) {
            for (int i = 0; i < faces.get(face).length; i++) {
                atEdges.computeIfAbsent(edge(faces.get(face), i), key -> new ArrayList<>())
                        .add(face);
            }
        }
        if (faces.size() < 3 || atEdges.values().stream().anyMatch(meeting -> meeting.size() != 2)) {
            throw new InputException("the faces of the polyhedron do not close");
        }
        List<int[]> turned = new ArrayList<>(List.of(faces.get(0)));
        BitSet seen = new BitSet();
        seen.set(0);
        for (int next = 0; next < turned.size(); next++) {
            int[] ring = turned.get(next);
            for (int i = 0; i < ring.length; i++) {
                for (int other : atEdges.getOrDefault(edge(ring, i), List.of())) {
                    if (!seen.get(other)) {
                        seen.set(other);
                        int[] face = faces.get(other);
                        turned.add(
                                after(face, ring[i]) == ring[(i + 1) % ring.length] ? Polygons.reversed(face) : face);
                    }
                }
            }
        }
        if (turned.size() < faces.size()) {
            throw new InputException("the faces of the polyhedron form several bodies");
        }
        return turned;
    }

    private static long edge(int[] ring, int i) {
        int to = ring[(i + 1) % ring.length];
        return ((long) Math.min(ring[i], to) << Integer.SIZE) + Math.max(ring[i], to);
    }

    /** Returns the node that follows another in a ring, or -1. */
    private static int after(int[] ring, int node) {
        return IntStream.range(0, ring.length)
                .filter(i -> ring[i] == node)
                .map(i -> ring[(i + 1) % ring.length])
                .findFirst()
                .orElse(-1);
    }

    /** Returns the cell of a usual shape that has these faces, which turn inward, if there is one. */
    static Optional<Piece> asCell(List<int[]> faces, int nodeCount) {
        Set<Set<Integer>> given =
                faces.stream().map(face -> setOf(Arrays.stream(face))).collect(Collectors.toSet());
        return Arrays.stream(CellShape.values())
                .filter(shape -> shape.dimension() == 3 && shape.cornerCount() == nodeCount)
                .flatMap(shape -> faces.stream()
                        .filter(face -> face.length == (shape.isSimplex() || shape == CellShape.PRISM ? 3 : 4))
                        .limit(1)
                        .map(base -> new Piece(
                                shape,
                                IntStream.concat(
                                                Arrays.stream(base),
                                                Arrays.stream(base).map(node -> above(node, base, faces)))
                                        .limit(nodeCount)
                                        .toArray())))
                .filter(cell -> Arrays.stream(cell.shape().sides())
                        .map(side -> setOf(Arrays.stream(side).map(corner -> cell.nodes()[corner])))
                        .collect(Collectors.toSet())
                        .equals(given))
                .findFirst();
    }

    private static int above(int node, int[] base, List<int[]> faces) {
        return faces.stream()
                .mapToInt(face -> after(face, node))
                .filter(next -> next >= 0 && after(base, next) < 0)
                .findFirst()
                .orElse(-1);
    }

    private static Set<Integer> setOf(IntStream nodes) {
        return nodes.boxed().collect(Collectors.toSet());
    }
}

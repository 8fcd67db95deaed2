package org.meniscus.fem.conform;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The faces of 3D cells that several smaller faces of other cells cover exactly. */
final class CoveredFaces {
    private final FreeSides free;
    private final HangingEdges edges;

    /** By a cell and its side: the corners of each face that covers it. */
    private final Map<List<Integer>, List<int[]>> covers = new HashMap<>();

    CoveredFaces(FreeSides free, HangingEdges edges) {
        this.free = free;
        this.edges = edges;
        for (FreeSides.Free face : free.mesh.dimension() == 3 ? free.all : List.<FreeSides.Free>of()) {
            int[] ring = edges.isEmpty() ? face.corners() : edges.ring(face.corners());
            if (ring.length > face.corners().length || hasFreeDiagonal(face.corners())) {
                List<int[]> cover = facesWithin(face, ring);
                if (!cover.isEmpty() && closesUp(ring, cover)) {
                    covers.put(List.of(face.cell(), face.side()), cover);
                }
            }
        }
    }

    boolean isEmpty() {
        return covers.isEmpty();
    }

    IntStream cells() {
        return covers.keySet().stream().mapToInt(key -> key.get(0));
    }

    /** Returns the corners of the faces that cover a side, if any do. */
    Optional<List<int[]>> of(int cell, int side) {
        return Optional.ofNullable(covers.get(List.of(cell, side)));
    }

    /** So it is where two tetrahedra stand on a hexahedron. */
    private boolean hasFreeDiagonal(int[] corners) {
        return corners.length == 4
                && (free.neighbours(corners[0]).anyMatch(node -> node == corners[2])
                        || free.neighbours(corners[1]).anyMatch(node -> node == corners[3]));
    }

    /** Spreads from the ring over the free faces whose corners all lie on it or within it. */
    private List<int[]> facesWithin(FreeSides.Free face, int[] ring) {
        Set<Integer> onRing = Arrays.stream(ring).boxed().collect(Collectors.toSet());
        Set<Integer> reached = new HashSet<>(onRing);
        Deque<Integer> open = new ArrayDeque<>(Arrays.stream(ring).boxed().toList());
        Set<FreeSides.Free> cover = new LinkedHashSet<>();
        while (!open.isEmpty()) {
            for (FreeSides.Free other : free.at(open.remove())) {
                if (other.cell() != face.cell()
                        && Arrays.stream(other.corners())
                                .allMatch(node -> onRing.contains(node) || isWithin(node, face.corners()))
                        && cover.add(other)) {
                    Arrays.stream(other.corners()).filter(reached::add).forEach(open::add);
                }
            }
        }
        return cover.stream().map(FreeSides.Free::corners).toList();
    }

    private boolean isWithin(int node, int[] corners) {
        Vector3D[] x = Arrays.stream(corners).mapToObj(free::position).toArray(Vector3D[]::new);
        Vector3D area = x[2].subtract(x[0]).crossProduct(x[x.length - 1].subtract(x[1]));
        Vector3D point = free.position(node);
        double size = Math.max(x[2].distance(x[0]), x[x.length - 1].distance(x[1]));
        return Math.abs(point.subtract(x[0]).dotProduct(area)) <= HangingEdges.CURVED * size * area.getNorm()
                && IntStream.range(0, x.length)
                        .allMatch(i -> x[(i + 1) % x.length]
                                        .subtract(x[i])
                                        .crossProduct(point.subtract(x[i]))
                                        .dotProduct(area)
                                > 1e-3 * area.getNormSq());
    }

    /** Returns whether the face and its cover together form a closed surface, which has each edge twice. */
    private boolean closesUp(int[] ring, List<int[]> cover) {
        Map<List<Integer>, Integer> uses = new HashMap<>();
        Stream.concat(Stream.of(ring), cover.stream().map(edges::ring)).forEach(loop -> {
            for (int i = 0; i < loop.length; i++) {
                uses.merge(FreeSides.keyOf(loop[i], loop[(i + 1) % loop.length]), 1, Integer::sum);
            }
        });
        return uses.values().stream().allMatch(count -> count == 2);
    }
}

package org.meniscus.fem.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.fem.Incidence;

/** The sides of a mesh that only one cell has: its boundary, and both faces of any refinement line. */
final class FreeSides {
    /** A side, with its corners in order around it. */
    record Free(int cell, int side, int[] corners) {}

    final NodalMesh mesh;
    final Incidence incidence;
    final List<Free> all = new ArrayList<>();
    private final Map<Integer, List<Free>> atNodes = new HashMap<>();

    FreeSides(NodalMesh mesh) {
        this.mesh = mesh;
        incidence = Incidence.ofCorners(mesh, mesh::node);
        Map<CellShape, int[][]> sidesOfShapes = new EnumMap<>(CellShape.class);
        int[] shared = new int[mesh.cellCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[][] sides = sidesOfShapes.computeIfAbsent(mesh.shape(cell), CellShape::sides);
            markSharedCorners(cell, shared);
            for (int side = 0; side < sides.length; side++) {
                if (!isShared(cell, sides[side], shared, sidesOfShapes)) {
                    add(new Free(cell, side, nodesOf(cell, sides[side])));
                }
            }
            forEachNeighbour(cell, (corner, other) -> shared[other] = 0);
        }
    }

    @FunctionalInterface
    private interface Neighbour {
        void at(int corner, int other);
    }

    private void forEachNeighbour(int cell, Neighbour action) {
        for (int corner = 0; corner < incidence.pointsIn(cell); corner++) {
            int node = incidence.point(cell, corner);
            for (int i = 0; i < incidence.cellsAt(node); i++) {
                action.at(corner, incidence.cell(node, i));
            }
        }
    }

    /** Gives each neighbour a bit for each corner of a cell that it has too. */
    private void markSharedCorners(int cell, int[] shared) {
        forEachNeighbour(cell, (corner, other) -> shared[other] |= 1 << corner);
    }

    /** A neighbour that has more corners in common, or a larger side through them, does not share this side. */
    private boolean isShared(int cell, int[] side, int[] shared, Map<CellShape, int[][]> sidesOfShapes) {
        int mask = 0;
        for (int corner : side) {
            mask |= 1 << corner;
        }
        int node = incidence.point(cell, side[0]);
        for (int i = 0; i < incidence.cellsAt(node); i++) {
            int other = incidence.cell(node, i);
            if (other != cell
                    && (shared[other] & mask) == mask
                    && (side.length != 3
                            || mesh.shape(other).isSimplex()
                            || hasSide(
                                    other,
                                    nodesOf(cell, side),
                                    sidesOfShapes.computeIfAbsent(mesh.shape(other), CellShape::sides)))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasSide(int cell, int[] nodes, int[][] sides) {
        return Arrays.stream(sides).anyMatch(side -> keyOf(nodesOf(cell, side)).equals(keyOf(nodes)));
    }

    private void add(Free free) {
        all.add(free);
        for (int node : free.corners) {
            atNodes.computeIfAbsent(node, key -> new ArrayList<>()).add(free);
        }
    }

    List<Free> at(int node) {
        return atNodes.getOrDefault(node, List.of());
    }

    /** Returns the nodes to which an edge of a free side leads from a node, some more than once. */
    IntStream neighbours(int node) {
        return at(node).stream().flatMapToInt(free -> {
            int count = free.corners.length;
            int place = IntStream.range(0, count)
                    .filter(i -> free.corners[i] == node)
                    .findFirst()
                    .orElseThrow();
            return IntStream.of(free.corners[(place + 1) % count], free.corners[(place + count - 1) % count]);
        });
    }

    int[] nodesOf(int cell, int[] corners) {
        return Arrays.stream(corners).map(corner -> mesh.node(cell, corner)).toArray();
    }

    Vector3D position(int node) {
        return new Vector3D(mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.coordinate(node, 2));
    }

    /** Returns a key for some nodes in any order. */
    static List<Integer> keyOf(int... nodes) {
        return Arrays.stream(nodes).sorted().boxed().toList();
    }
}

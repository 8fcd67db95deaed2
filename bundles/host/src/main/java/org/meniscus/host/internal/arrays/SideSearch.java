package org.meniscus.host.internal.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Sides;

/** Finds the sides of a mesh's cells by their nodes. */
public final class SideSearch {
    private SideSearch() {}

    /** Throws an {@link InputException} for a list of nodes that holds no side's corners. */
    public static Sides find(NodalMesh mesh, int[][] nodesOfSides) {
        Map<Integer, List<Integer>> listsAtNode = new HashMap<>();
        for (int list = 0; list < nodesOfSides.length; list++) {
            for (int node : nodesOfSides[list]) {
                listsAtNode.computeIfAbsent(node, key -> new ArrayList<>()).add(list);
            }
        }
        int[] cells = new int[nodesOfSides.length];
        int[] indices = new int[nodesOfSides.length];
        Arrays.fill(cells, -1);
        Map<CellShape, int[][]> sidesOfShapes = new EnumMap<>(CellShape.class);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[][] sides = sidesOfShapes.computeIfAbsent(mesh.shape(cell), CellShape::sides);
            for (int side = 0; side < sides.length; side++) {
                for (int list : listsAtNode.getOrDefault(mesh.node(cell, sides[side][0]), List.of())) {
                    if (holds(nodesOfSides[list], mesh, cell, sides[side])) {
                        cells[list] = cell;
                        indices[list] = side;
                    }
                }
            }
        }
        for (int list = 0; list < cells.length; list++) {
            if (cells[list] < 0) {
                throw new InputException("the nodes " + Arrays.toString(nodesOfSides[list]) + " are no side of a cell");
            }
        }
        return new Sides(cells, indices);
    }

    private static boolean holds(int[] nodes, NodalMesh mesh, int cell, int[] corners) {
        return Arrays.stream(corners)
                .allMatch(corner -> Arrays.stream(nodes).anyMatch(node -> node == mesh.node(cell, corner)));
    }
}

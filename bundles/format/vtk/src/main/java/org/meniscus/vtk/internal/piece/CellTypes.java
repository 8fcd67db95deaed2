package org.meniscus.vtk.internal.piece;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.io.mesh.NodeLayout;

/** VTK's types of cell, and how each enters a mesh. Use one for each mesh. */
public final class CellTypes {
    public static final int POLYHEDRON = 42;

    static final int VERTEX = 1;
    static final int STRIP = 6;
    static final int POLYGON = 7;

    private static final int PENTAGONAL_PRISM = 15;
    private static final int HEXAGONAL_PRISM = 16;
    private static final int LAGRANGE_HEXAHEDRON = 72;

    private record Key(int type, int nodeCount, boolean isOld) {}

    // Each word is a node, named by the corners in whose middle it lies.
    private static final String TRIANGLE = "0 1 2 01 12 20";
    private static final String QUADRILATERAL = "0 1 2 3 01 12 23 30 0123";
    private static final String TETRAHEDRON = "0 1 2 3 01 12 20 03 13 23";
    private static final String HEXAHEDRON =
            "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567";

    /** VTK's corners 1 and 2, and 4 and 5, are a prism's the other way round. */
    private static final String WEDGE = "0 2 1 3 5 4 02 21 10 35 54 43 03 25 14 0253 2145 1034";

    private static final String PYRAMID = "0 1 2 3 4 01 12 23 30 04 14 24 34";

    private static final Map<Integer, CellShape> LAGRANGE = Map.of(
            69,
            CellShape.TRIANGLE,
            70,
            CellShape.QUADRILATERAL,
            71,
            CellShape.TETRAHEDRON,
            LAGRANGE_HEXAHEDRON,
            CellShape.HEXAHEDRON,
            73,
            CellShape.PRISM);

    private final Map<Key, NodeLayout> layouts = new HashMap<>();

    public CellTypes() {
        define(CellShape.TRIANGLE, TRIANGLE, 3, 5, STRIP, POLYGON, 69);
        define(CellShape.TRIANGLE, TRIANGLE, 6, 22, 69);
        define(CellShape.QUADRILATERAL, "0 1 3 2", 4, 8);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 4, 9, 70);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 8, 23);
        define(CellShape.QUADRILATERAL, QUADRILATERAL, 9, 28, 70);
        define(CellShape.TETRAHEDRON, TETRAHEDRON, 4, 10, 71);
        define(CellShape.TETRAHEDRON, TETRAHEDRON, 10, 24, 71);
        define(CellShape.HEXAHEDRON, "0 1 3 2 4 5 7 6", 8, 11);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 8, 12, LAGRANGE_HEXAHEDRON);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 20, 25);
        define(CellShape.HEXAHEDRON, HEXAHEDRON, 27, 29, LAGRANGE_HEXAHEDRON);
        define(CellShape.PRISM, WEDGE, 6, 13, 73);
        define(CellShape.PRISM, WEDGE, 15, 26);
        define(CellShape.PRISM, WEDGE, 18, 32, 73);
        define(CellShape.PYRAMID, PYRAMID, 5, 14, 74);
        define(CellShape.PYRAMID, PYRAMID, 13, 27);
        layouts.put(
                new Key(LAGRANGE_HEXAHEDRON, 27, true),
                NodeLayout.of(CellShape.HEXAHEDRON, HEXAHEDRON.replace("26 37", "37 26"), 27));
    }

    private void define(CellShape shape, String nodes, int nodeCount, int... types) {
        NodeLayout layout = NodeLayout.of(shape, nodes, nodeCount);
        Arrays.stream(types).forEach(type -> layouts.put(new Key(type, nodeCount, false), layout));
    }

    /** Returns the dimension of any type, also of those that are not read. */
    public static int dimension(int type) {
        return switch (type) {
            case 0, 1, 2 -> 0;
            case 3, 4, 21, 35, 68, 75 -> 1;
            case 5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77 -> 2;
            default -> 3;
        };
    }

    /** Adds a cell that is no polyhedron, and returns the elements that it becomes. */
    public int[] add(MeshBuilder builder, long label, int type, int[] nodes, boolean hasOldHexahedra) {
        int n = nodes.length;
        if (type == STRIP && n > 3) {
            return triangles(nodes).stream()
                    .mapToInt(triangle -> builder.addPolygon(label, triangle))
                    .toArray();
        } else if (type == POLYGON && n > 3) {
            return new int[] {builder.addPolygon(label, nodes)};
        } else if ((type == PENTAGONAL_PRISM && n == 10) || (type == HEXAGONAL_PRISM && n == 12)) {
            int half = n / 2;
            List<int[]> faces =
                    new ArrayList<>(List.of(Arrays.copyOf(nodes, half), Arrays.copyOfRange(nodes, half, n)));
            IntStream.range(0, half)
                    .forEach(i -> faces.add(
                            new int[] {nodes[i], nodes[(i + 1) % half], nodes[half + (i + 1) % half], nodes[half + i]
                            }));
            return new int[] {builder.addPolyhedron(label, faces)};
        }
        Key key = new Key(type, n, hasOldHexahedra && type == LAGRANGE_HEXAHEDRON && n > 8);
        return new int[] {builder.addCell(label, layouts.computeIfAbsent(key, CellTypes::ofHighOrder), nodes)};
    }

    /** A strip repeats a point to turn a corner. */
    private static List<int[]> triangles(int[] strip) {
        return IntStream.range(2, strip.length)
                .mapToObj(i -> new int[] {strip[i - 2], strip[i - 1 + i % 2], strip[i - i % 2]})
                .filter(triangle -> Arrays.stream(triangle).distinct().count() == 3)
                .toList();
    }

    /** Returns the corners in turn of the sides that a cell of dimension 1 or 2 stands for. */
    public static List<int[]> asSides(int type, int[] nodes) {
        return switch (type) {
            case 4 ->
                IntStream.range(1, nodes.length)
                        .mapToObj(i -> new int[] {nodes[i - 1], nodes[i]})
                        .toList();
            case STRIP -> triangles(nodes);
            case POLYGON -> List.of(nodes);
            case 8 -> nodes.length == 4 ? List.of(new int[] {nodes[0], nodes[1], nodes[3], nodes[2]}) : List.of();
            case 5, 22, 34, 69, 76 -> List.of(Arrays.copyOf(nodes, Math.min(nodes.length, 3)));
            default -> List.of(Arrays.copyOf(nodes, Math.min(nodes.length, 2 * dimension(type))));
        };
    }

    private static NodeLayout ofHighOrder(Key key) {
        CellShape shape = LAGRANGE.get(key.type);
        for (int order = 3; shape != null && order <= NodeLayout.ORDER_LIMIT; order++) {
            if (NodeLayout.nodeCount(shape, order) == key.nodeCount) {
                return NodeLayout.ofLattice(shape, order, LagrangeOrder.of(shape, order, key.isOld));
            }
        }
        throw new InputException("a cell of VTK type " + key.type + " with " + key.nodeCount
                + " points is not supported: linear and quadratic cells, polygons, polyhedra and Lagrange cells of one order up to "
                + NodeLayout.ORDER_LIMIT + " are read; convert others, as by ParaView's Tessellate");
    }
}

package org.meniscus.xdmf.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.io.mesh.NodeLayout;
import org.w3c.dom.Element;

/** The cells of a grid. XDMF lists their nodes as VTK does. */
final class Topology {
    private static final int POLYGON = 3;
    private static final int POLYHEDRON = 16;

    /** A type of cell: its code in a mixed list, its names, and its number of nodes, or 0 if that is given. */
    private record Type(int code, String names, int dimension, int nodeCount, Optional<NodeLayout> layout) {
        Type(int code, String names, int dimension, int nodeCount) {
            this(code, names, dimension, nodeCount, Optional.empty());
        }

        Type(int code, String names, CellShape shape, int nodeCount) {
            this(
                    code,
                    names,
                    shape.dimension(),
                    nodeCount,
                    Optional.of(NodeLayout.of(shape, nodesOf(shape), nodeCount)));
        }
    }

    private static final List<Type> TYPES = List.of(
            new Type(1, "polyvertex", 0, 0),
            new Type(2, "polyline", 1, 0),
            new Type(34, "edge_3", 1, 3),
            new Type(POLYGON, "polygon", 2, 0),
            new Type(POLYHEDRON, "polyhedron", 3, 0),
            new Type(4, "triangle", CellShape.TRIANGLE, 3),
            new Type(36, "tri(angle)?_6", CellShape.TRIANGLE, 6),
            new Type(5, "quadrilateral", CellShape.QUADRILATERAL, 4),
            new Type(37, "quad(rilateral)?_8", CellShape.QUADRILATERAL, 8),
            new Type(35, "quad(rilateral)?_9", CellShape.QUADRILATERAL, 9),
            new Type(6, "tetrahedron", CellShape.TETRAHEDRON, 4),
            new Type(38, "tet(rahedron)?_10", CellShape.TETRAHEDRON, 10),
            new Type(7, "pyramid", CellShape.PYRAMID, 5),
            new Type(39, "pyramid_13", CellShape.PYRAMID, 13),
            new Type(8, "wedge", CellShape.PRISM, 6),
            new Type(40, "wedge_15", CellShape.PRISM, 15),
            new Type(41, "wedge_18", CellShape.PRISM, 18),
            new Type(9, "hexahedron", CellShape.HEXAHEDRON, 8),
            new Type(48, "hex(ahedron)?_20", CellShape.HEXAHEDRON, 20),
            new Type(50, "hex(ahedron)?_27", CellShape.HEXAHEDRON, 27));

    /** A cell by its points, or a polyhedron by those of each face. */
    static final class Cell {
        private final Type type;
        private final List<int[]> points;

        private Cell(Type type, List<int[]> points) {
            this.type = type;
            this.points = points;
        }

        int dimension() {
            return type.dimension;
        }

        int[] corners() {
            int[] all = points.get(0);
            return Arrays.copyOf(
                    all,
                    Math.min(
                            all.length,
                            type.layout
                                    .map(layout -> layout.shape().cornerCount())
                                    .orElse(type.dimension == 1 ? 2 : all.length)));
        }

        /** Returns the element that it becomes. */
        int addTo(MeshBuilder builder, long label) {
            return type.layout.isPresent()
                    ? builder.addCell(label, type.layout.get(), points.get(0))
                    : type.code == POLYGON
                            ? builder.addPolygon(label, points.get(0))
                            : builder.addPolyhedron(label, points);
        }
    }

    private final double[] numbers;
    private final int[] nodes;
    private int position;

    private Topology(double[] numbers, int[] nodes) {
        this.numbers = numbers;
        this.nodes = nodes;
    }

    private static String nodesOf(CellShape shape) {
        return switch (shape) {
            case TRIANGLE -> "0 1 2 01 12 20";
            case QUADRILATERAL -> "0 1 2 3 01 12 23 30 0123";
            case TETRAHEDRON -> "0 1 2 3 01 12 20 03 13 23";
            case HEXAHEDRON ->
                "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567";
            case PRISM -> "0 1 2 3 4 5 01 12 20 34 45 53 03 14 25 0143 1254 2035";
            case PYRAMID -> "0 1 2 3 4 01 12 23 30 04 14 24 34";
        };
    }

    /** Returns the type of all cells, or none for a mixed list. */
    private static Optional<Type> typeOf(Element topology) {
        String name = XdmfDocument.word(topology, "", "TopologyType", "Type");
        return name.equals("mixed")
                ? Optional.empty()
                : Optional.of(TYPES.stream()
                        .filter(type -> name.matches(type.names))
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "the topology \"" + name + "\" is not read; in ParaView, save the data as .pvd")));
    }

    /** Returns the highest dimension that the cells may have. */
    static int dimension(Element topology) {
        return typeOf(topology).map(Type::dimension).orElse(3);
    }

    /**
     * Visits each cell with its index, and returns their number.
     *
     * @param nodes the node of each of the grid's points
     * @param rowLength the last of the array's dimensions
     */
    static int forEach(Element topology, double[] numbers, int rowLength, int[] nodes, ObjIntConsumer<Cell> visitor) {
        Optional<Type> common = typeOf(topology);
        if (topology.hasAttribute("Order")
                || !XdmfDocument.word(topology, "0", "BaseOffset").equals("0")) {
            throw new InputException(
                    "a topology with an Order or a BaseOffset is not read; in ParaView, save the data as .pvd");
        }
        String announced = XdmfDocument.word(topology, "", "NodesPerElement");
        int length = announced.matches("[1-9]\\d{0,8}") ? Integer.parseInt(announced) : rowLength;
        Topology list = new Topology(numbers, nodes);
        int count = 0;
        for (; list.position < numbers.length; count++) {
            try {
                visitor.accept(list.next(common, length), count);
            } catch (InputException e) {
                throw e.at("cell " + count);
            }
        }
        return count;
    }

    private Cell next(Optional<Type> common, int length) {
        Type type = common.orElseGet(() -> {
            int code = take(Integer.MAX_VALUE);
            return TYPES.stream()
                    .filter(known -> known.code == code)
                    .findFirst()
                    .orElseThrow(() -> new InputException("the type " + code + " is not read"));
        });
        List<int[]> points = new ArrayList<>();
        for (int left = type.code == POLYHEDRON ? take(numbers.length) : 1; left > 0; left--) {
            boolean isCounted = common.isEmpty() || type.code == POLYHEDRON;
            int[] own = new int
                    [type.nodeCount > 0
                            ? type.nodeCount
                            : isCounted ? take(numbers.length) : Math.min(length, numbers.length)];
            Arrays.setAll(own, i -> nodes[take(nodes.length)]);
            points.add(own);
        }
        return new Cell(type, points);
    }

    private int take(int bound) {
        if (position == numbers.length) {
            throw new InputException("the topology ends inside it");
        }
        double value = numbers[position++];
        if (!(value >= 0 && value < bound && value == (int) value)) {
            throw new InputException("entry " + (position - 1) + " is " + value
                    + ", but must be a whole number from 0 to " + (bound - 1));
        }
        return (int) value;
    }
}

package org.meniscus.xdmf.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.PointWelder;
import org.meniscus.io.mesh.BuiltMesh;
import org.meniscus.io.mesh.MeshBuilder;
import org.w3c.dom.Element;

/** The grids of one snapshot as a mesh. A cell's label is its index among all their cells. */
final class XdmfMesh {
    /** The points of two pieces are one within this part of the largest coordinate. */
    private static final double ROUND_OFF = 1e-14;

    private final XdmfDocument document;
    private final DataItems items;
    private final List<Element> sources;
    private final List<double[]> arrays;

    /** For each grid, the node of each point and the element of each cell. */
    private final List<int[]> nodes = new ArrayList<>();

    private final List<int[]> elements = new ArrayList<>();
    private final BuiltMesh built;
    private int nodeCount;

    /** Takes grids of a lower dimension on the same points too, whose cell attribute gives each a boundary's number. */
    XdmfMesh(XdmfDocument document, Snapshot snapshot, List<Element> tagged) {
        this.document = document;
        items = new DataItems(document);
        sources = sourcesOf(snapshot);
        arrays = read(sources);
        MeshBuilder builder = new MeshBuilder();
        addNodes(builder);
        int[] dimension = {0};
        IntStream.range(0, nodes.size())
                .forEach(grid ->
                        forEachCell(grid, (cell, index) -> dimension[0] = Math.max(dimension[0], cell.dimension())));
        if (dimension[0] < 2) {
            throw document.fault(sources.get(1), "no 2D or 3D cells");
        }
        for (int grid = 0; grid < nodes.size(); grid++) {
            long first = elements.stream().mapToLong(own -> own.length).sum();
            IntStream.Builder own = IntStream.builder();
            forEachCell(
                    grid,
                    (cell, index) ->
                            own.add(cell.dimension() == dimension[0] ? cell.addTo(builder, first + index) : -1));
            elements.add(own.build().toArray());
        }
        tagged.forEach(grid -> nameSides(builder, grid, dimension[0] - 1));
        built = InputException.within(document.place(sources.get(0)), builder::build);
    }

    /** Returns the geometry and the topology of each grid in turn. */
    private List<Element> sourcesOf(Snapshot snapshot) {
        return snapshot.grids().stream()
                .flatMap(grid -> Stream.of(document.child(grid, "Geometry"), document.child(grid, "Topology")))
                .toList();
    }

    private List<double[]> read(List<Element> parts) {
        return parts.stream()
                .map(part -> part.getTagName().equals("Geometry") ? points(part) : cellsOf(part))
                .toList();
    }

    private double[] cellsOf(Element topology) {
        return items.read(document.child(topology, "DataItem"));
    }

    private double[] points(Element geometry) {
        String type = XdmfDocument.word(geometry, "xyz", "GeometryType", "Type");
        if (!type.matches("xyz?|x_y(_z)?")) {
            throw document.fault(
                    geometry, "the geometry \"" + type + "\" is not read; in ParaView, save the data as .pvd");
        }
        int axes = type.replace("_", "").length();
        List<double[]> given = document.children(geometry, "DataItem").stream()
                .map(items::read)
                .toList();
        int width = type.contains("_") ? 1 : axes;
        if (given.size() * width != axes
                || given.stream().anyMatch(array -> array.length != given.get(0).length || array.length % width != 0)) {
            throw document.fault(geometry, "its arrays do not hold " + axes + " coordinates for each point");
        }
        double[] points = new double[BuiltMesh.valueCount(given.get(0).length / width, 3)];
        Arrays.setAll(points, i -> i % 3 >= axes ? 0 : given.get(i % 3 / width)[i / 3 * width + i % 3 % width]);
        IntStream.range(0, points.length)
                .filter(i -> !Double.isFinite(points[i]))
                .findFirst()
                .ifPresent(i -> {
                    throw document.fault(geometry, "xyz".charAt(i % 3) + " of point " + i / 3 + " is " + points[i]);
                });
        return points;
    }

    private void addNodes(MeshBuilder builder) {
        List<double[]> all = IntStream.range(0, arrays.size() / 2)
                .mapToObj(grid -> arrays.get(2 * grid))
                .toList();
        PointWelder welder = new PointWelder(ROUND_OFF
                * all.stream()
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElse(0));
        for (double[] points : all) {
            int[] own = new int[points.length / 3];
            for (int point = 0; point < own.length; point++) {
                own[point] = all.size() == 1 ? point : welder.add(points, 3 * point);
                if (own[point] == nodeCount) {
                    nodeCount = 1 + builder.addNode(Arrays.copyOfRange(points, 3 * point, 3 * point + 3));
                }
            }
            nodes.add(own);
        }
    }

    private void forEachCell(int grid, ObjIntConsumer<Topology.Cell> visitor) {
        forEachCell(sources.get(2 * grid + 1), arrays.get(2 * grid + 1), nodes.get(grid), visitor);
    }

    private void forEachCell(Element topology, double[] numbers, int[] own, ObjIntConsumer<Topology.Cell> visitor) {
        double[] shape = items.shape(document.child(topology, "DataItem"));
        InputException.within(
                document.place(topology),
                () -> Topology.forEach(topology, numbers, (int) shape[shape.length - 1], own, visitor));
    }

    private void nameSides(MeshBuilder builder, Element grid, int dimension) {
        Element topology = document.child(grid, "Topology");
        Optional<Element> attribute = Snapshot.attributes(document, grid).stream()
                .filter(Snapshot::inCells)
                .findFirst();
        if (attribute.isPresent() && document.child(grid, "Geometry").equals(sources.get(0))) {
            double[] tags = items.read(document.child(attribute.get(), "DataItem"));
            forEachCell(topology, cellsOf(topology), nodes.get(0), (cell, index) -> {
                if (cell.dimension() == dimension && index < tags.length) {
                    builder.nameSide(String.valueOf((long) tags[index]), cell.corners());
                }
            });
        }
    }

    UnstructuredMesh mesh() {
        return built.mesh();
    }

    boolean isMeshOf(Snapshot snapshot) {
        List<Element> others = sourcesOf(snapshot);
        return others.equals(sources) || Arrays.deepEquals(read(others).toArray(), arrays.toArray());
    }

    /** Returns a field from the attribute of each grid. */
    FieldValues field(List<Element> attributes) {
        boolean inCells = Snapshot.inCells(attributes.get(0));
        double[] values = {};
        int components = 0;
        for (int grid = 0; grid < attributes.size(); grid++) {
            Element attribute = attributes.get(grid);
            int[] places = (inCells ? elements : nodes).get(grid);
            double[] given = items.read(document.child(attribute, "DataItem"));
            if (values.length == 0 && places.length > 0) {
                int count = given.length / places.length;
                values = new double
                        [InputException.within(
                                document.place(attribute),
                                () -> BuiltMesh.valueCount(inCells ? built.elementCount() : nodeCount, count))];
                components = count;
            }
            if (given.length != (long) components * places.length || Snapshot.inCells(attribute) != inCells) {
                throw document.fault(
                        attribute,
                        "its " + given.length + " numbers do not fit the grid's " + places.length
                                + (inCells ? " cells" : " points"));
            }
            for (int i = 0; i < places.length; i++) {
                if (places[i] >= 0) {
                    System.arraycopy(given, i * components, values, places[i] * components, components);
                }
            }
        }
        return inCells ? built.inCells(values, components) : built.atNodes(values, components);
    }
}

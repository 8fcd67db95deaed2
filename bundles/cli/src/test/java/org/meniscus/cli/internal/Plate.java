package org.meniscus.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the unit square as n × n quadrilaterals with a field, in VTU and MSH. Nodes and cells are shuffled. */
final class Plate {
    /** A field of position and time. */
    interface Function {
        double[] at(double x, double y, double t);
    }

    private final int n;
    private final List<Integer> nodes;
    private final List<Integer> cells;

    Plate(int n, long seed) {
        this.n = n;
        nodes = shuffled((n + 1) * (n + 1), seed);
        cells = shuffled(n * n, seed);
    }

    private static List<Integer> shuffled(int count, long seed) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return order;
    }

    /** Returns a VTU file with the field "f". */
    String vtu(String type, boolean inCells, Function field, double time) {
        return """
                <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="%2$s" NumberOfCells="%3$s">
                <%4$s><DataArray type="%1$s" Name="f" NumberOfComponents="%5$s">%6$s</DataArray></%4$s>
                <Points><DataArray type="%1$s" NumberOfComponents="3">%7$s</DataArray></Points>
                <Cells><DataArray type="Int32" Name="connectivity">%8$s</DataArray>
                <DataArray type="Int32" Name="offsets">%9$s</DataArray>
                <DataArray type="UInt8" Name="types">%10$s</DataArray></Cells>
                </Piece></UnstructuredGrid></VTKFile>
                """.formatted(
                        type,
                        nodes.size(),
                        cells.size(),
                        inCells ? "CellData" : "PointData",
                        field.at(0, 0, 0).length,
                        lines(inCells ? cells : nodes, place -> values(type, inCells, place, field, time)),
                        lines(nodes, node -> position(type, node)),
                        lines(cells, cell -> corners(cell, nodes::indexOf)),
                        lines(cells, cell -> String.valueOf(4 * cells.indexOf(cell) + 4)),
                        "9 ".repeat(cells.size()));
    }

    /** Returns an MSH file with the field "f" at some times. */
    String msh(boolean inCells, Function field, double... times) {
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n")
                .append("$Nodes\n" + nodes.size() + "\n"
                        + lines(nodes, node -> node + 1 + " " + position("Float64", node)))
                .append("$EndNodes\n$Elements\n" + cells.size() + "\n")
                .append(lines(cells, cell -> cell + 1 + " 3 0 " + corners(cell, node -> node + 1)) + "$EndElements\n");
        String kind = inCells ? "ElementData" : "NodeData";
        List<Integer> places = (inCells ? cells : nodes).stream().sorted().toList();
        for (int step = 0; step < times.length; step++) {
            double time = times[step];
            text.append("$%s\n1\n\"f\"\n1\n%s\n3\n%s\n%s\n%s\n"
                            .formatted(kind, time, step, field.at(0, 0, 0).length, places.size()))
                    .append(lines(places, place -> place + 1 + " " + values("Float64", inCells, place, field, time)))
                    .append("$End" + kind + "\n");
        }
        return text.toString();
    }

    private String position(String type, int node) {
        return values(type, false, node, (x, y, t) -> new double[] {x, y, 0}, 0);
    }

    private String values(String type, boolean inCells, int place, Function field, double time) {
        int columns = inCells ? n : n + 1;
        int row = place / columns;
        double shift = inCells ? 0.5 : 0;
        return Arrays.stream(field.at((place % columns + shift) / n, (row + shift) / n, time))
                .mapToObj(value -> String.valueOf(type.equals("Float32") ? (float) value : value))
                .collect(Collectors.joining(" "));
    }

    private String corners(int cell, IntUnaryOperator number) {
        int first = cell + cell / n;
        return IntStream.of(first, first + 1, first + n + 2, first + n + 1)
                .map(number)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    private static String lines(List<Integer> items, IntFunction<String> line) {
        return items.stream().map(item -> line.apply(item) + "\n").collect(Collectors.joining());
    }
}

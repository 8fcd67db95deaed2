package org.meniscus.xdmf.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.w3c.dom.Element;

/**
 * A uniform grid, or the pieces of a spatial collection.
 *
 * @param time NaN if it has none
 */
record Snapshot(double time, List<Element> grids) {
    private static final int DEEPEST = 8;

    /** Returns all that a file has, in its order. */
    static List<Snapshot> allIn(XdmfDocument document) {
        Element domain = document.child(document.root(), "Domain");
        List<Snapshot> all = document.children(domain, "Grid").stream()
                .flatMap(grid -> of(document, grid, Double.NaN, 0).stream())
                .toList();
        if (all.isEmpty()) {
            throw document.fault(domain, "the file has no <Grid>");
        }
        return all;
    }

    private static List<Snapshot> of(XdmfDocument document, Element grid, double outerTime, int depth) {
        double[] times = timesOf(document, grid);
        double time = times.length == 1 ? times[0] : outerTime;
        String type = XdmfDocument.word(grid, "uniform", "GridType");
        List<Element> children = document.children(grid, "Grid");
        if (type.equals("uniform")) {
            return List.of(new Snapshot(time, List.of(grid)));
        } else if (!type.matches("collection|tree") || depth == DEEPEST) {
            throw document.fault(
                    grid, "only uniform grids, and collections of them at most " + DEEPEST + " deep, are read");
        } else if (times.length > 1 && times.length != children.size()) {
            throw document.fault(grid, "it has " + times.length + " times for " + children.size() + " grids");
        }
        List<Snapshot> inner = IntStream.range(0, children.size())
                .mapToObj(i -> of(document, children.get(i), times.length > 1 ? times[i] : time, depth + 1))
                .flatMap(List::stream)
                .toList();
        if (XdmfDocument.word(grid, "spatial", "CollectionType").equals("temporal")) {
            return inner;
        }
        Map<Double, List<Element>> pieces = new LinkedHashMap<>();
        inner.forEach(snapshot ->
                pieces.computeIfAbsent(snapshot.time, key -> new ArrayList<>()).addAll(snapshot.grids));
        return pieces.entrySet().stream()
                .map(entry -> new Snapshot(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static double[] timesOf(XdmfDocument document, Element grid) {
        if (document.children(grid, "Time").isEmpty()) {
            return new double[0];
        }
        Element time = document.child(grid, "Time");
        double[] given = time.hasAttribute("Value")
                ? InputException.within(document.place(time), () -> DataItems.numbersIn(time.getAttribute("Value")))
                : new DataItems(document).read(document.child(time, "DataItem"));
        String type = XdmfDocument.word(time, "single", "TimeType");
        if (!Arrays.stream(given).allMatch(Double::isFinite)
                || given.length == 0
                || (type.equals("hyperslab") && given.length != 3)) {
            throw document.fault(time, "the time must be finite");
        }
        return switch (type) {
            case "hyperslab" ->
                IntStream.range(0, document.children(grid, "Grid").size())
                        .mapToDouble(i -> given[0] + i * given[1])
                        .toArray();
            case "range" -> new double[0];
            default -> Arrays.stream(given).map(value -> value + 0.0).toArray();
        };
    }

    /** Returns the attributes of a grid that lie at nodes or in cells. */
    static List<Element> attributes(XdmfDocument document, Element grid) {
        return document.children(grid, "Attribute").stream()
                .filter(attribute ->
                        XdmfDocument.word(attribute, "node", "Center").matches("node|cell") || isFunction(attribute))
                .toList();
    }

    /** Returns whether an attribute is the coefficients of a finite element, as in a FEniCS checkpoint. */
    static boolean isFunction(Element attribute) {
        return attribute.hasAttribute("ElementFamily");
    }

    static boolean inCells(Element attribute) {
        return XdmfDocument.word(attribute, "node", "Center").equals("cell");
    }
}

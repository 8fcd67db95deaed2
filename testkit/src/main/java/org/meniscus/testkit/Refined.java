package org.meniscus.testkit;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;

/** Unit boxes with hanging nodes, as adaptive codes write them. */
public final class Refined {
    private Refined() {}

    /** Returns a box in which each cell whose middle is chosen is divided into {@code ratio} parts along each axis. */
    public static UnstructuredMesh box(int dimension, int cells, int order, int ratio, Predicate<double[]> chosen) {
        CellShape shape = dimension == 2 ? CellShape.QUADRILATERAL : CellShape.HEXAHEDRON;
        int steps = 2 * cells * ratio;
        Map<List<Long>, Integer> numbers = new LinkedHashMap<>();
        IntStream.Builder nodes = IntStream.builder();
        int count = 0;
        for (int cell = 0; cell < Math.pow(cells, dimension); cell++) {
            int[] at = digits(cell, cells);
            int parts = chosen.test(Arrays.stream(at)
                            .mapToDouble(i -> (i + 0.5) / cells)
                            .toArray())
                    ? ratio
                    : 1;
            for (int part = 0; part < Math.pow(parts, dimension); part++, count++) {
                int[] within = digits(part, parts);
                for (int[] corners : shape.nodes(order)) {
                    double[] xi = Arrays.copyOf(shape.point(corners), 3);
                    List<Long> key = IntStream.range(0, 3)
                            .mapToObj(
                                    axis -> Math.round(steps * (at[axis] + (within[axis] + xi[axis]) / parts) / cells))
                            .toList();
                    nodes.add(numbers.computeIfAbsent(key, absent -> numbers.size()));
                }
            }
        }
        return new UnstructuredMesh(
                order,
                numbers.keySet().stream()
                        .flatMap(List::stream)
                        .mapToDouble(i -> (double) i / steps)
                        .toArray(),
                Collections.nCopies(count, shape).toArray(CellShape[]::new),
                nodes.build().toArray(),
                LongStream.range(0, count).toArray());
    }

    /** Returns a mesh with its nodes moved. */
    public static UnstructuredMesh mapped(NodalMesh mesh, UnaryOperator<double[]> map) {
        return new UnstructuredMesh(
                mesh.order(),
                IntStream.range(0, mesh.nodeCount())
                        .mapToObj(node -> map.apply(IntStream.range(0, 3)
                                .mapToDouble(axis -> mesh.coordinate(node, axis))
                                .toArray()))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                IntStream.range(0, mesh.cellCount()).mapToObj(mesh::shape).toArray(CellShape[]::new),
                IntStream.range(0, mesh.cellCount())
                        .flatMap(cell -> IntStream.range(0, mesh.shape(cell).nodeCount(mesh.order()))
                                .map(k -> mesh.node(cell, k)))
                        .toArray(),
                LongStream.range(0, mesh.cellCount()).toArray());
    }

    private static int[] digits(int number, int base) {
        return new int[] {number % base, number / base % base, number / base / base};
    }
}

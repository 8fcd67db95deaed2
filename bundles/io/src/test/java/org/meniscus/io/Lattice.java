package org.meniscus.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;

/** The unit square or cube, cut into cells of any shape, of which a random half are mirrored. */
final class Lattice {
    /** How a hexahedron or a quadrilateral is cut, by its corners in Gmsh's order; 8 is its centre. */
    private static final Map<CellShape, String> CUTS = Map.of(
            CellShape.TRIANGLE, "012 023",
            CellShape.QUADRILATERAL, "0123",
            CellShape.TETRAHEDRON, "0126 0236 0376 0746 0456 0516",
            CellShape.HEXAHEDRON, "01234567",
            CellShape.PRISM, "012456 023467",
            CellShape.PYRAMID, "01238 01548 03748 12658 23768 45678");

    private static final Map<CellShape, String> MIRRORS = Map.of(
            CellShape.TRIANGLE, "021",
            CellShape.QUADRILATERAL, "0321",
            CellShape.TETRAHEDRON, "0213",
            CellShape.HEXAHEDRON, "45670123",
            CellShape.PRISM, "345012",
            CellShape.PYRAMID, "03214");

    private Lattice() {}

    /** Makes n cubes an edge; the layers along x take the shapes in turn. */
    static NodalMesh of(int n, CellShape... layers) {
        int dimension = layers[0].dimension();
        Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
        List<CellShape> shapes = new ArrayList<>();
        IntStream.Builder nodes = IntStream.builder();
        Random random = new Random(1);
        for (int cube = 0; cube < Math.pow(n, dimension); cube++) {
            int[] origin = {cube % n, cube / n % n, cube / n / n};
            CellShape shape = layers[origin[0] % layers.length];
            for (String cell : Objects.requireNonNull(CUTS.get(shape)).split(" ", -1)) {
                shapes.add(shape);
                String order = random.nextBoolean() ? Objects.requireNonNull(MIRRORS.get(shape)) : "01234567";
                for (int i = 0; i < cell.length(); i++) {
                    int corner = cell.charAt(order.charAt(i) - '0') - '0';
                    double[] xi = corner == 8 ? CellShape.HEXAHEDRON.centre() : CellShape.HEXAHEDRON.point(corner);
                    List<Double> place = IntStream.range(0, 3)
                            .mapToObj(a -> (origin[a] + xi[a]) / n)
                            .toList();
                    nodes.add(numbers.computeIfAbsent(place, key -> numbers.size()));
                }
            }
        }
        return new UnstructuredMesh(
                1,
                numbers.keySet().stream()
                        .flatMap(List::stream)
                        .mapToDouble(x -> x)
                        .toArray(),
                shapes.toArray(CellShape[]::new),
                nodes.build().toArray(),
                IntStream.rangeClosed(1, shapes.size()).asLongStream().toArray());
    }
}

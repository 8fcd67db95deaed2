package org.meniscus.testkit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;

/** Simplices on a lattice whose inner nodes are moved at random. */
public final class Irregular {
    private Irregular() {}

    /** Each coordinate moves by up to a quarter of a cell in 2D; in 3D by the most that tangles no tetrahedron. */
    public static NodalMesh box(int dimension, int cells) {
        NodalMesh even = (NodalMesh) Rig.box(dimension, cells, true);
        RandomGenerator random = new SplittableRandom(7);
        double most = (dimension == 2 ? 0.25 : 0.16) / cells;
        double[] coordinates = new double[3 * even.nodeCount()];
        Arrays.setAll(coordinates, i -> {
            double x = even.coordinate(i / 3, i % 3);
            return x < 1e-9 || x > 1 - 1e-9 ? x : x + random.nextDouble(-most, most);
        });
        return new UnstructuredMesh(
                1,
                coordinates,
                IntStream.range(0, even.cellCount()).mapToObj(even::shape).toArray(CellShape[]::new),
                IntStream.range(0, even.cellCount() * (dimension + 1))
                        .map(i -> even.node(i / (dimension + 1), i % (dimension + 1)))
                        .toArray(),
                LongStream.range(0, even.cellCount()).toArray());
    }
}

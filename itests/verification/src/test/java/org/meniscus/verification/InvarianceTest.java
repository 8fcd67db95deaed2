package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Redistancer;
import org.meniscus.engine.Kind;
import org.meniscus.engine.State;
import org.meniscus.engine.StepReport;
import org.meniscus.testkit.Rig;

/** The same problem, numbered, placed and measured in another way, has the same result. */
class InvarianceTest {
    private static final List<String> MESHES =
            List.of("cell_mixed_tri_quad_v41", "cell_mixed_hex_prism_pyramid_tet_v41", "curved_tri6_v41");

    /** x′ = unit · R x + shift, and φ′ = multiple · φ. */
    private record Change(long numbering, Rotation rotation, Vector3D shift, double unit, double multiple) {
        static final Change NONE = new Change(0, Rotation.IDENTITY, Vector3D.ZERO, 1, 1);

        Vector3D place(Vector3D x) {
            return rotation.applyTo(x).scalarMultiply(unit).add(shift);
        }

        Vector3D original(double[][] positions, int p) {
            return rotation.applyInverseTo(
                            new Vector3D(positions[0][p], positions[1][p], positions[2][p]).subtract(shift))
                    .scalarMultiply(1 / unit);
        }
    }

    @Property(tries = 12, seed = "1")
    void numberingOfNodesAndCells(@ForAll long seed) {
        assertSameResult(seed, new Change(seed | 1, Rotation.IDENTITY, Vector3D.ZERO, 1, 1));
    }

    @Property(tries = 12, seed = "2")
    void rotationAndShift(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<Vector3D> vector =
                () -> new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        Rotation rotation = new Rotation(vector.get(), 7 * random.nextDouble(), RotationConvention.VECTOR_OPERATOR);
        assertSameResult(seed, new Change(0, rotation, vector.get().scalarMultiply(100), 1, 1));
    }

    @Property(tries = 12, seed = "3")
    void unitOfLengthAndMultipleOfPhi(@ForAll long seed) {
        Random random = new Random(seed);
        assertSameResult(
                seed,
                new Change(
                        0,
                        Rotation.IDENTITY,
                        Vector3D.ZERO,
                        Math.pow(1000, random.nextInt(4) - 2),
                        Math.pow(10, random.nextInt(21) - 10)));
    }

    private static void assertSameResult(long seed, Change change) {
        assertArrayEquals(result(seed, Change.NONE), result(seed, change), 1e-7);
    }

    /** Returns φ̂ at some points, and both volumes, after a few steps of a case that the seed picks. */
    private static double[] result(long seed, Change change) {
        Random random = new Random(~seed);
        NodalMesh mesh = (NodalMesh) Rig.gmsh(Rig.SAMPLES + MESHES.get(random.nextInt(MESHES.size())) + ".msh");
        List<Redistancer> redistancers = Rig.CATALOG.all(Kind.REDISTANCE).stream()
                .filter(service -> !service.name().equals("naive"))
                .toList();
        Redistancer redistancer = redistancers.get(random.nextInt(redistancers.size()));
        try (Rig rig = new Rig(changed(mesh, change)).space("lagrange", 1 + random.nextInt(2))) {
            rig.convection("supg", Map.of("passes", 3, "tolerance", 1e-13));
            rig.redistance(
                    redistancer.name(), redistancer.parameters().isEmpty() ? Map.of() : Map.of("tolerance", 1e-13));
            Field phi = field(
                    change,
                    x -> new Vector3D(change.multiple * (0.55 - x.distance(new Vector3D(0.51, 0.37, 0))), 0, 0));
            Field velocity = field(
                    change,
                    x -> change.rotation
                            .applyTo(new Vector3D(0.6 - x.getY(), x.getX() - 0.7, 0))
                            .scalarMultiply(change.unit));
            rig.resume(State.initial(rig.discretization().interpolate(phi, 0))).run(0.2, 3, velocity);
            double[] points = IntStream.range(0, 5)
                    .mapToObj(i -> change.place(
                            new Vector3D(0.213 + 0.13 * i, 0.617 - 0.07 * i, mesh.dimension() == 2 ? 0 : 0.113)))
                    .flatMapToDouble(x -> Arrays.stream(x.toArray()))
                    .toArray();
            double measure = Math.pow(change.unit, mesh.dimension());
            StepReport report = rig.simulation().report();
            return DoubleStream.concat(
                            Arrays.stream(rig.phiHat(points)),
                            DoubleStream.of(report.volume() / measure, report.sharpVolume() / measure))
                    .toArray();
        }
    }

    private static Field field(Change change, UnaryOperator<Vector3D> function) {
        return (batch, time) -> {
            double[][] values = batch.scratch(3);
            for (int p = 0; p < batch.size(); p++) {
                double[] value =
                        function.apply(change.original(batch.positions(), p)).toArray();
                for (int axis = 0; axis < 3; axis++) {
                    values[axis][p] = value[axis];
                }
            }
            return values;
        };
    }

    private static Mesh changed(NodalMesh mesh, Change change) {
        Random random = new Random(change.numbering);
        List<Integer> nodes =
                new ArrayList<>(IntStream.range(0, mesh.nodeCount()).boxed().toList());
        List<Integer> cells =
                new ArrayList<>(IntStream.range(0, mesh.cellCount()).boxed().toList());
        if (change.numbering != 0) {
            Collections.shuffle(nodes, random);
            Collections.shuffle(cells, random);
        }
        double[] coordinates = nodes.stream()
                .map(node -> change.place(
                        new Vector3D(mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.coordinate(node, 2))))
                .flatMapToDouble(x -> Arrays.stream(x.toArray()))
                .toArray();
        int[] connectivity = cells.stream()
                .flatMapToInt(cell -> Arrays.stream(
                                change.numbering == 0
                                        ? IntStream.range(0, mesh.shape(cell).nodeCount(mesh.order()))
                                                .toArray()
                                        : symmetry(mesh.shape(cell), mesh.order(), random))
                        .map(k -> nodes.indexOf(mesh.node(cell, k))))
                .toArray();
        return new UnstructuredMesh(
                mesh.order(),
                coordinates,
                cells.stream().map(mesh::shape).toArray(CellShape[]::new),
                connectivity,
                cells.stream().mapToLong(mesh::label).toArray());
    }

    /** Returns the nodes of a cell that is turned or mirrored onto itself. */
    private static int[] symmetry(CellShape shape, int order, Random random) {
        List<Set<Integer>> nodes = cornerSets(shape.nodes(2), corner -> corner);
        List<Integer> corners =
                new ArrayList<>(IntStream.range(0, shape.cornerCount()).boxed().toList());
        List<Set<Integer>> moved;
        do {
            Collections.shuffle(corners, random);
            moved = cornerSets(shape.nodes(2), corners::get);
        } while (!nodes.containsAll(moved));
        return moved.stream()
                .limit(shape.nodeCount(order))
                .mapToInt(nodes::indexOf)
                .toArray();
    }

    private static List<Set<Integer>> cornerSets(int[][] nodes, IntUnaryOperator renumbering) {
        return Arrays.stream(nodes)
                .map(node -> Arrays.stream(node).map(renumbering).boxed().collect(Collectors.toSet()))
                .toList();
    }
}

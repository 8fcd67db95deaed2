package org.meniscus.fem.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.io.PointWelder;
import org.meniscus.io.mesh.MeshBuilder;

/**
 * A mesh that is one cell thick along an axis, as solvers for 3D store a flow in 2D.
 *
 * @param lower the coordinate of one of its two planes
 */
public record Slab(NodalMesh mesh, int axis, double lower, double upper) {
    /** A node lies in a plane within this part of the thickness, or within the digits of a float. */
    private static final double NEARNESS = 1e-3;

    private static final double FLOAT_DIGITS = 2e-7;

    /** Tries z first. */
    public static Optional<Slab> of(Mesh mesh) {
        if (!(mesh instanceof NodalMesh nodal) || mesh.dimension() < 3) {
            return Optional.empty();
        }
        return IntStream.of(2, 1, 0)
                .mapToObj(axis -> {
                    DoubleSummaryStatistics range = corners(nodal)
                            .mapToDouble(node -> nodal.coordinate(node, axis))
                            .summaryStatistics();
                    return new Slab(nodal, axis, range.getMin(), range.getMax());
                })
                .filter(slab -> slab.hasOneLayer() && slab.isStraight())
                .findFirst();
    }

    private static IntStream corners(NodalMesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .flatMap(cell ->
                        IntStream.range(0, mesh.shape(cell).cornerCount()).map(k -> mesh.node(cell, k)));
    }

    /** Returns the coordinate of the plane in its middle. */
    public double middle() {
        return (lower + upper) / 2;
    }

    private boolean liesIn(double plane, int node) {
        return Math.abs(mesh.coordinate(node, axis) - plane)
                <= NEARNESS * (upper - lower) + FLOAT_DIGITS * Math.abs(plane);
    }

    /** Every element touches both planes. The pieces of one have the same label. */
    private boolean hasOneLayer() {
        int touched = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.shape(cell).cornerCount(); k++) {
                touched |= (liesIn(lower, mesh.node(cell, k)) ? 1 : 0) | (liesIn(upper, mesh.node(cell, k)) ? 2 : 0);
            }
            if (cell + 1 == mesh.cellCount() || mesh.label(cell + 1) != mesh.label(cell)) {
                if (touched != 3) {
                    return false;
                }
                touched = 0;
            }
        }
        return true;
    }

    /** Each corner in the upper plane lies over one in the lower, which a wedge's do not. */
    private boolean isStraight() {
        double reach = corners(mesh)
                .mapToDouble(node -> Math.abs(mesh.coordinate(node, (axis + 1) % 3))
                        + Math.abs(mesh.coordinate(node, (axis + 2) % 3)))
                .max()
                .orElseThrow();
        PointWelder welder = new PointWelder(10 * FLOAT_DIGITS * reach);
        int below = corners(mesh)
                .filter(node -> liesIn(lower, node))
                .map(node -> welder.add(inMiddle(node), 0))
                .max()
                .orElseThrow();
        return corners(mesh)
                .filter(node -> liesIn(upper, node))
                .allMatch(node -> welder.add(inMiddle(node), 0) <= below);
    }

    private double[] inMiddle(int node) {
        return IntStream.range(0, 3)
                .mapToDouble(other -> other == axis ? middle() : mesh.coordinate(node, other))
                .toArray();
    }

    /** Returns the mesh in 2D, in the middle plane. No coordinate is renamed, so it is a surface in 3D unless the axis is z. */
    public UnstructuredMesh flattened() {
        MeshBuilder builder = new MeshBuilder();
        int[] numbers = new int[mesh.nodeCount()];
        Arrays.setAll(numbers, node -> liesIn(lower, node) ? builder.addNode(inMiddle(node)) : -1);
        Map<CellShape, List<int[]>> faces = new EnumMap<>(CellShape.class);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int[] face : faces.computeIfAbsent(mesh.shape(cell), this::nodesOfFaces)) {
                int[] nodes = numbered(cell, face, numbers);
                if (nodes.length == face.length) {
                    builder.addCell(
                            mesh.label(cell),
                            face.length == CellShape.TRIANGLE.nodeCount(mesh.order())
                                    ? CellShape.TRIANGLE
                                    : CellShape.QUADRILATERAL,
                            nodes.length,
                            nodes);
                }
            }
        }
        mesh.boundaries().forEach((name, sides) -> {
            for (int i = 0; i < sides.count(); i++) {
                int[] edge =
                        numbered(sides.cells()[i], mesh.shape(sides.cells()[i]).sides()[sides.indices()[i]], numbers);
                if (edge.length == 2) {
                    builder.nameSide(name, edge);
                }
            }
        });
        return builder.build().mesh();
    }

    private int[] numbered(int cell, int[] places, int[] numbers) {
        return Arrays.stream(places)
                .map(place -> numbers[mesh.node(cell, place)])
                .filter(node -> node >= 0)
                .toArray();
    }

    /** Returns, for each face, the places of its nodes in the cell. It turns inward, so about the axis in the lower plane. */
    private List<int[]> nodesOfFaces(CellShape shape) {
        List<Integer> masks = Arrays.stream(shape.nodes(mesh.order()))
                .map(among -> Arrays.stream(among).map(corner -> 1 << corner).sum())
                .toList();
        return Arrays.stream(shape.sides())
                .map(side -> Arrays.stream(
                                (side.length == 3 ? CellShape.TRIANGLE : CellShape.QUADRILATERAL).nodes(mesh.order()))
                        .mapToInt(among -> masks.indexOf(Arrays.stream(among)
                                .map(corner -> 1 << side[(side.length - corner) % side.length])
                                .sum()))
                        .toArray())
                .toList();
    }
}

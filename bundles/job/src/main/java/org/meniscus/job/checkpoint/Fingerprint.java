package org.meniscus.job.checkpoint;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Space;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.tables.JsonObject;

/**
 * Tells meshes, and spaces on them, apart. It is part of the checkpoint format, so what goes into it must not change.
 * Each hash is a sum over cells or patches, of which a process can take any share.
 */
public record Fingerprint(int cells, int dofs, String mesh, String space) {
    /** Coordinates are rounded by this many bits, since Math.pow may differ in the last ones between machines. */
    private static final int DROPPED_BITS = 12;

    public static Fingerprint of(Space space, Ranks ranks) {
        Mesh mesh = space.mesh();
        int from = (int) ((long) mesh.cellCount() * ranks.rank() / ranks.size());
        int to = (int) ((long) mesh.cellCount() * (ranks.rank() + 1) / ranks.size());
        return new Fingerprint(
                mesh.cellCount(),
                space.dofCount(),
                Long.toHexString(
                        mesh instanceof NodalMesh nodal
                                ? sum(ofCells(nodal, from, to), ranks)
                                : ofPatches((SplineMesh) mesh)),
                Long.toHexString(sum(ofUnknowns(space, from, to), ranks)));
    }

    /** Each half of a hash, and its sum over the ranks, is exact as a double. */
    private static long sum(long share, Ranks ranks) {
        double[] halves = {(double) (share >>> Integer.SIZE), (double) (share & 0xffffffffL)};
        ranks.reduce(halves, Communicator.Reduction.SUM);
        return ((long) halves[0] << Integer.SIZE) + (long) halves[1];
    }

    static Fingerprint from(JsonObject json) {
        return new Fingerprint(json.integer("cells"), json.integer("dofs"), json.text("mesh"), json.text("space"));
    }

    Map<String, Object> asMap() {
        return new TreeMap<>(Map.of("cells", cells, "dofs", dofs, "mesh", mesh, "space", space));
    }

    private static long ofCells(NodalMesh mesh, int from, int to) {
        Map<CellShape, Integer> nodeCounts = new EnumMap<>(CellShape.class);
        long sum = 0;
        for (int cell = from; cell < to; cell++) {
            int nodes = nodeCounts.computeIfAbsent(mesh.shape(cell), shape -> shape.nodes(mesh.order()).length);
            long hash = cell;
            for (int i = 0; i < nodes; i++) {
                int node = mesh.node(cell, i);
                for (int axis = 0; axis < 3; axis++) {
                    hash = mix(hash, rounded(mesh.coordinate(node, axis)));
                }
            }
            sum += hash;
        }
        return sum;
    }

    private static long ofPatches(SplineMesh mesh) {
        long sum = 0;
        for (int number = 0; number < mesh.patches().size(); number++) {
            Patch patch = mesh.patches().get(number);
            long hash = mix(number, mesh.refinements());
            for (Knots knots : patch.knots()) {
                for (int i = 0; i <= knots.functionCount() + knots.degree(); i++) {
                    hash = mix(hash, rounded(knots.knot(i)));
                }
            }
            for (int point = 0; point < patch.pointCount(); point++) {
                for (int axis = 0; axis < 3; axis++) {
                    hash = mix(hash, rounded(patch.coordinate(point, axis)));
                }
                hash = mix(hash, rounded(patch.weight(point)));
            }
            sum += hash;
        }
        return sum;
    }

    private static long ofUnknowns(Space space, int from, int to) {
        int[] dofs = {};
        long sum = 0;
        for (int cell = from; cell < to; cell++) {
            int size = space.basis(cell).size();
            dofs = dofs.length == size ? dofs : new int[size];
            space.dofs(cell, dofs);
            long hash = cell;
            for (int dof : dofs) {
                hash = mix(hash, dof);
            }
            sum += hash;
        }
        return sum;
    }

    /** Adding 0 turns −0 into 0. */
    private static long rounded(double value) {
        return (Double.doubleToLongBits(value + 0.0) + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS;
    }

    /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long hash, long value) {
        long z = (hash + 1) * 0x9e3779b97f4a7c15L + value;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

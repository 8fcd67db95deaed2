package org.meniscus.fem.internal.location;

import org.meniscus.api.mesh.Mesh;

/** When a point counts as in a cell: the one rule for probes and for located points. */
final class Inside {
    /** How far outside a cell, in elements, a point may lie. */
    static final double SLACK = 1e-6;

    /** The same for the distance from a surface, which flat cells only approximate, in sizes of the cell. */
    private static final double SURFACE_SLACK = 0.1;

    private Inside() {}

    static boolean isSurface(Mesh mesh) {
        return mesh.dimension() < mesh.ambientDimension();
    }

    /** Returns the margin around a cell, in its sizes, beyond which no point is in it. */
    static double margin(Mesh mesh) {
        return isSurface(mesh) ? SURFACE_SLACK : SLACK;
    }

    /** Takes how far a point lies beyond the cell's sides, in elements, and how far off the cell, in its sizes. */
    static boolean holds(Mesh mesh, double beyond, double off) {
        return off <= margin(mesh) && beyond <= SLACK + off;
    }
}

package org.meniscus.api.space;

import org.meniscus.api.mesh.Mesh;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Continuous functions on a mesh, described cell by cell. Batching, numbering for speed, quadrature and the boundary
 * are derived from this. Must be safe to use from several threads.
 */
@ConsumerType
public interface Space {
    /** Returns the mesh. The space has the same cells, in the same order. */
    Mesh mesh();

    /** Returns the number of unknowns. Each belongs to at least one cell. */
    int dofCount();

    /** Returns the functions of a cell. */
    Basis basis(int cell);

    /** Writes the unknown of each function of a cell. */
    void dofs(int cell, int[] out);

    /** Returns the functions G that give a cell its place: x(ξ) = Σ G_k(ξ) P_k. */
    Basis geometry(int cell);

    /** Writes x, y and z of each control point P_k of a cell in turn. */
    void controlPoints(int cell, double[] out);
}

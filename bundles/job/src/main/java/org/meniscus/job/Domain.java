package org.meniscus.job;

import java.util.Optional;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.fem.conform.JoinedMesh;

/**
 * The mesh that a run computes on.
 *
 * @param joined how it came from the case's mesh, if that has hanging nodes
 */
record Domain(Mesh mesh, Optional<JoinedMesh> joined) {
    static Domain of(Mesh given) {
        Optional<JoinedMesh> joined = JoinedMesh.of(given);
        return new Domain(joined.<Mesh>map(JoinedMesh::mesh).orElse(given), joined);
    }

    /** Returns the mesh of a run that had so many cells. Release 0.1.0 left hanging nodes apart, and its runs go on so. */
    Domain withCells(int count) {
        return joined.filter(cells -> cells.original().cellCount() == count)
                .map(cells -> new Domain(cells.original(), Optional.empty()))
                .orElse(this);
    }
}

package org.meniscus.engine;

import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.boundary.Contacts;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.threads.Threads;

/**
 * The mesh that a run computes on, and the one way from there to a discretization, for jobs and hosts alike.
 *
 * @param joined how it came from the mesh that was given, if that has hanging nodes
 */
public record Domain(Mesh mesh, Optional<JoinedMesh> joined) {
    public static Domain of(Mesh given) {
        Optional<JoinedMesh> joined = JoinedMesh.of(given);
        return new Domain(joined.<Mesh>map(JoinedMesh::mesh).orElse(given), joined);
    }

    /** Returns the mesh of a run that had so many cells. Release 0.1.0 left hanging nodes apart, and its runs go on so. */
    public Domain withCells(int count) {
        return joined.filter(cells -> cells.original().cellCount() == count)
                .map(cells -> new Domain(cells.original(), Optional.empty()))
                .orElse(this);
    }

    /** Throws an {@link InputException} if the chosen space does not fit the mesh. */
    public Space space(Choice choice, Catalog catalog) {
        return catalog.get(Kind.SPACE, choice.name()).create(mesh, choice.settings());
    }

    /**
     * Makes a space on this mesh ready for computing, and warns of cells that touch without sharing a side.
     *
     * @throws InputException naming the cell, if one is tangled or has no area or volume
     */
    public Discretization discretize(
            Space space, Kernels kernels, Threads threads, Ranks ranks, Consumer<String> warnings) {
        Discretization discretization = Backend.discretize(space, kernels, threads, ranks);
        Contacts.warning(mesh, discretization).ifPresent(warnings);
        return discretization;
    }

    /** As the other form, for one process and with the catalog's kernels. */
    public Discretization discretize(Choice space, Catalog catalog, Threads threads, Consumer<String> warnings) {
        return discretize(space(space, catalog), catalog.kernels(), threads, Ranks.alone(), warnings);
    }
}

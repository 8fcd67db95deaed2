package org.meniscus.mpi.internal;

import org.meniscus.api.InputException;
import org.meniscus.fem.spi.Cluster;
import org.osgi.service.component.annotations.Component;

/** Joins the ranks of {@code mpirun} through the system's Open MPI. Nothing native is loaded before that. */
@Component
public final class MpiCluster implements Cluster {
    private static final String LIBRARY = "MENISCUS_MPI_LIBRARY";

    @Override
    public Session join() {
        String name = System.getenv().getOrDefault(LIBRARY, "libmpi.so.40");
        try {
            return new MpiSession(new OpenMpi(name));
        } catch (LinkageError e) {
            throw new InputException(
                    "this is one of several MPI ranks, but " + name + " cannot be used ("
                            + String.valueOf(e.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("")
                                    .replaceFirst(":$", "")
                            + "); install Open MPI, or give its library in " + LIBRARY,
                    e);
        }
    }
}

package org.meniscus.cli.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.meniscus.api.InputException;
import org.meniscus.fem.spi.Cluster;

/**
 * What the environment says of a start as one of several ranks. Running without MPI would then be several copies of
 * one run, so it is refused.
 */
record ParallelStart(int rank, int size) {
    /** The variables for the number of ranks and for this one: of Open MPI, of MPICH and its kin, and of Slurm. */
    private static final List<List<String>> VARIABLES = List.of(
            List.of("OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"),
            List.of("PMI_SIZE", "PMI_RANK"),
            List.of("SLURM_STEP_NUM_TASKS", "SLURM_PROCID"));

    static Optional<ParallelStart> of(Map<String, String> environment) {
        ToIntFunction<String> number =
                name -> environment.getOrDefault(name, "").matches("\\d{1,9}")
                        ? Integer.parseInt(environment.getOrDefault(name, ""))
                        : 0;
        return VARIABLES.stream()
                .map(names -> new ParallelStart(number.applyAsInt(names.get(1)), number.applyAsInt(names.get(0))))
                .filter(start -> start.size > 0)
                .findFirst()
                .filter(start -> start.size > 1
                        && !environment.getOrDefault("MENISCUS_MPI", "").equals("off"));
    }

    Cluster.Session join(Optional<Cluster> cluster) {
        Cluster.Session session = cluster.orElseThrow(() ->
                        new InputException("this is one of several MPI ranks, but the MPI bundle is not installed"))
                .join();
        if (session.size() != size) {
            throw new InputException(
                    size + " processes were started, but Open MPI sees " + session.size()
                            + "; start them with Open MPI's mpirun or srun --mpi=pmix, or set MENISCUS_MPI=off if they are separate runs");
        }
        return session;
    }
}

package org.meniscus.mpi.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.fem.spi.Cluster;
import org.osgi.service.component.annotations.Component;

/** Joins the ranks of {@code mpirun} through the system's Open MPI. Nothing native is loaded before that. */
@Component
public final class MpiCluster implements Cluster {
    private static final String LIBRARY = "MENISCUS_MPI_LIBRARY";

    /** Some builds of Open MPI 5 have the second name. */
    private static final List<String> NAMES = List.of("libmpi.so.40", "libmpi.so.80");

    @Override
    public Session join() {
        List<String> names =
                Optional.ofNullable(System.getenv(LIBRARY)).map(List::of).orElseGet(MpiCluster::usualLibraries);
        LinkageError first = null;
        for (String name : names) {
            try {
                return new MpiSession(new OpenMpi(name));
            } catch (LinkageError e) {
                first = first == null ? e : first;
            }
        }
        throw new InputException("this is one of several MPI ranks, but " + names.get(0) + " cannot be used ("
                + String.valueOf(Objects.requireNonNull(first).getMessage())
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceFirst(":$", "")
                + "); install Open MPI, or give its library in " + LIBRARY);
    }

    /** Those that were installed with the mpirun on the PATH come before any that the loader finds. */
    private static List<String> usualLibraries() {
        Stream<String> besideMpirun = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(Path::of)
                .filter(folder -> Files.isExecutable(folder.resolve("mpirun")))
                .limit(1)
                .flatMap(bin -> Stream.of(bin.resolveSibling("lib"), bin.resolveSibling("lib64")))
                .flatMap(folder -> NAMES.stream().map(folder::resolve))
                .filter(Files::exists)
                .map(Path::toString);
        return Stream.concat(besideMpirun, NAMES.stream()).toList();
    }
}

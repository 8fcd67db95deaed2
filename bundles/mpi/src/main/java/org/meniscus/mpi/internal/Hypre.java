package org.meniscus.mpi.internal;

import com.sun.jna.NativeLibrary;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.osgi.service.component.annotations.Component;

/** hypre's BoomerAMG, from the system's library, on the ranks of {@code mpirun}. */
@Component(service = Preconditioner.class, property = "name=" + Hypre.NAME)
public final class Hypre implements Preconditioner {
    static final String NAME = "hypre";
    private static final String LIBRARY = "MENISCUS_HYPRE_LIBRARY";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "hypre's BoomerAMG, for many ranks";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Discretization discretization, SparseMatrix like) {
        if (discretization.communicator().size() == 1) {
            throw new InputException("the preconditioner \"hypre\" needs several ranks; use mpirun, or \"multigrid\"");
        }
        NativeLibrary library = load();
        BoomerAmg first = new BoomerAmg(library, discretization, like);
        return new Following(
                discretization,
                like,
                first,
                values -> new BoomerAmg(
                        library, discretization, new SparseMatrix(like.starts(), like.columns(), values)));
    }

    private static NativeLibrary load() {
        String name = System.getenv().getOrDefault(LIBRARY, "libHYPRE.so");
        try {
            return NativeLibrary.getInstance(name);
        } catch (UnsatisfiedLinkError e) {
            throw new InputException(
                    "the preconditioner \"hypre\" needs " + name
                            + "; install libhypre-dev, or give the library, with 32-bit indices, in " + LIBRARY
                            + ", or set velocity.preconditioner = \"multigrid\"",
                    e);
        }
    }

    /** Keeps the levels of the first matrix for one that is much like it, since making them costs more than a solve. */
    private static final class Following implements Worker {
        private static final double ALIKE = 3;

        private final Communicator ranks;
        private final int[] diagonals;
        private final double[] firstDiagonal;
        private final BoomerAmg first;
        private final Function<double[], BoomerAmg> maker;
        private BoomerAmg current;

        Following(
                Discretization discretization,
                SparseMatrix like,
                BoomerAmg first,
                Function<double[], BoomerAmg> maker) {
            ranks = discretization.communicator();
            diagonals = IntStream.range(0, like.rows())
                    .map(row -> Arrays.binarySearch(like.columns(), like.starts()[row], like.starts()[row + 1], row))
                    .toArray();
            firstDiagonal = Arrays.stream(diagonals)
                    .mapToDouble(entry -> like.values()[entry])
                    .toArray();
            this.first = first;
            this.maker = maker;
            current = first;
        }

        @Override
        public void update(double[] values) {
            double[] change = {
                IntStream.range(0, diagonals.length)
                        .mapToDouble(row -> Math.abs(Math.log(values[diagonals[row]] / firstDiagonal[row])))
                        .max()
                        .orElse(0)
            };
            ranks.reduce(change, Communicator.Reduction.MAX);
            dropCurrent();
            current = change[0] < Math.log(ALIKE) ? first : maker.apply(values);
        }

        private void dropCurrent() {
            if (!current.equals(first)) {
                current.free();
            }
        }

        @Override
        public void apply(double[] residual, double[] correction) {
            current.cycle(residual, correction);
        }

        @Override
        public void close() {
            dropCurrent();
            first.free();
        }
    }
}

package org.meniscus.mpi.internal;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** One hierarchy of hypre's, with its matrix and two vectors. */
final class BoomerAmg {
    private static final int PARCSR = 5555;
    /** hypre's flag for a solve that has not converged, which one cycle never does. */
    private static final int UNCONVERGED = 256;

    private final NativeLibrary library;
    private final Communicator ranks;
    private final int[] ownRows;
    private final Pointer matrix;
    private final Pointer load;
    private final Pointer solution;
    private final Pointer solver;

    BoomerAmg(NativeLibrary library, Discretization discretization, SparseMatrix share) {
        this.library = library;
        ranks = discretization.communicator();
        int[] numbers = Arrays.stream(Fields.globalNumbers(discretization))
                .mapToInt(number -> (int) number)
                .toArray();
        ownRows = Arrays.copyOf(numbers, discretization.ownedCount());
        int first = (int) Arrays.stream(ranks.gatherOnAll(new double[] {ownRows.length}), 0, ranks.rank())
                .sum();
        int last = first + ownRows.length - 1;
        Pointer world = NativeLibrary.getProcess().getGlobalVariableAddress("ompi_mpi_comm_world");
        call("Init");
        matrix = made("IJMatrixCreate", world, first, last, first, last);
        call("IJMatrixSetObjectType", matrix, PARCSR);
        call("IJMatrixInitialize", matrix);
        call(
                "IJMatrixAddToValues",
                matrix,
                share.rows(),
                IntStream.range(0, share.rows())
                        .map(row -> share.starts()[row + 1] - share.starts()[row])
                        .toArray(),
                numbers,
                Arrays.stream(share.columns()).map(column -> numbers[column]).toArray(),
                share.values());
        call("IJMatrixAssemble", matrix);
        load = vector(world, first, last);
        solution = vector(world, first, last);
        solver = made("BoomerAMGCreate");
        call("BoomerAMGSetMaxIter", solver, 1);
        call("BoomerAMGSetTol", solver, 0.0);
        call("BoomerAMGSetStrongThreshold", solver, discretization.dimension() == 2 ? 0.25 : 0.5);
        // Symmetric Gauss-Seidel on the coarsest level, whose matrix may be singular.
        call("BoomerAMGSetCycleRelaxType", solver, 8, 3);
        call("BoomerAMGSetCycleNumSweeps", solver, 4, 3);
        run("BoomerAMGSetup");
    }

    private Pointer vector(Pointer world, int first, int last) {
        Pointer vector = made("IJVectorCreate", world, first, last);
        call("IJVectorSetObjectType", vector, PARCSR);
        call("IJVectorInitialize", vector);
        call("IJVectorAssemble", vector);
        return vector;
    }

    void cycle(double[] residual, double[] correction) {
        Arrays.fill(correction, 0);
        call("IJVectorSetValues", load, ownRows.length, ownRows, residual);
        call("IJVectorSetValues", solution, ownRows.length, ownRows, correction);
        run("BoomerAMGSolve");
        call("IJVectorGetValues", solution, ownRows.length, ownRows, correction);
        ranks.combine(correction, Communicator.Reduction.SUM);
    }

    void free() {
        call("BoomerAMGDestroy", solver);
        call("IJVectorDestroy", load);
        call("IJVectorDestroy", solution);
        call("IJMatrixDestroy", matrix);
    }

    private void run(String function) {
        call(
                function,
                solver,
                made("IJMatrixGetObject", matrix),
                made("IJVectorGetObject", load),
                made("IJVectorGetObject", solution));
    }

    /** Calls a function whose last argument takes a new object. */
    private Pointer made(String function, Object... arguments) {
        PointerByReference result = new PointerByReference();
        call(function, Stream.concat(Stream.of(arguments), Stream.of(result)).toArray());
        return result.getValue();
    }

    private void call(String function, Object... arguments) {
        int status = library.getFunction("HYPRE_" + function).invokeInt(arguments);
        if ((status & ~UNCONVERGED) != 0) {
            throw new RunException("hypre's " + function + " failed with the code " + status
                    + "; try velocity.preconditioner = \"multigrid\"");
        }
    }
}

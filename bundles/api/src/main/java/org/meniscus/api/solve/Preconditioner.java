package org.meniscus.api.solve;

import org.meniscus.api.Service;
import org.meniscus.api.space.Discretization;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Approximates the inverse of a matrix like that of ∫ β ∇w · ∇v, within conjugate gradients. The matrix is symmetric, has a row for each entry of a
 * field, and may be singular, with constants in its null space. On several ranks each holds its own cells' share of it.
 */
@ConsumerType
public interface Preconditioner extends Service {
    /**
     * Makes a worker for matrices with the pattern of this one, and values much like its. A run does so again when they have drifted apart.
     *
     * @throws org.meniscus.api.InputException if it cannot run here
     */
    Worker create(Discretization discretization, SparseMatrix like);

    /** Its results depend on its first matrix and its arguments alone. Every rank makes the same calls, none within a visit. */
    @ConsumerType
    interface Worker extends AutoCloseable {
        /** Takes up the values of the matrix for the calls that follow. They stay as they are until the next update. */
        void update(double[] values);

        /** Writes about A⁻¹r. It need not be linear in r. Both are whole fields, with their ghosts. */
        void apply(double[] residual, double[] correction);

        /** Frees what lies outside the heap. It is not called if the run ends first. */
        @Override
        default void close() {}
    }
}

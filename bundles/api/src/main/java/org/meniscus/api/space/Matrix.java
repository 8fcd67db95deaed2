package org.meniscus.api.space;

import org.meniscus.api.RunException;
import org.osgi.annotation.versioning.ProviderType;

/** A sparse matrix that couples the unknowns which share a cell. A row belongs to a test function w. */
@ProviderType
public interface Matrix {
    /** Keeps clearing and solving to the rows of a region, until the next call. A solve takes the other entries of x as given. */
    default void restrict(Region region) {}

    /** Sets all entries to zero. */
    void clear();

    /** Adds the matrices of a batch's cells. */
    void add(Batch batch, double[] cellMatrices);

    /**
     * Solves A x = b, until |D⁻¹(b − A x)| ≤ tolerance |D⁻¹b| with D the diagonal of A.
     *
     * @param b the right-hand side, already combined over the ranks
     * @param x a first guess, which becomes the solution
     * @return the number of iterations
     * @throws RunException if the solve does not converge
     */
    int solve(double[] b, double[] x, double tolerance);

    /** As {@link #solve}, and faster, for a symmetric positive definite matrix. */
    int solveSymmetric(double[] b, double[] x, double tolerance);
}

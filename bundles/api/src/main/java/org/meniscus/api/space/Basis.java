package org.meniscus.api.space;

import java.util.Optional;
import org.meniscus.api.mesh.CellShape;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The functions of one cell, in the coordinates ξ of its {@link CellShape}. They are non-negative and sum to one, so a
 * field stays within the range of its coefficients, and adding a constant to them adds it to the field. Cells that
 * have the same instance share their tables, which is much faster. Must be safe to use from several threads.
 */
@ConsumerType
public interface Basis {
    /** Returns the shape of the cell. */
    CellShape shape();

    /** Returns the polynomial degree, which sets the quadrature. */
    int degree();

    /** Returns the number of functions. */
    int size();

    /**
     * Evaluates all functions at a point.
     *
     * @param out takes the value of function i in {@code out[0][i]} and its derivative along ξ_a in {@code out[1 + a][i]}
     */
    void evaluate(double[] xi, double[][] out);

    /**
     * Returns the point at which a function's coefficient interpolates, if it lies in this cell. It must lie in at
     * least one of the cells that the function lives on.
     */
    Optional<double[]> node(int function);
}

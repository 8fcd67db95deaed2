package org.meniscus.fem.spi;

import org.meniscus.api.space.PointField;

/**
 * A few points that go anywhere, and cost far less to move than {@code LocatedPoints} do to make. On several ranks each
 * has them all, and must make the same calls.
 */
public interface MovingPoints {
    /** Takes x, y and z, each with a value for each point. They must not change until the next move. */
    void moveTo(double[][] positions);

    /** Returns new arrays with the components of a field; NaN at a point outside the mesh, if the field needs the mesh. */
    double[][] evaluate(PointField field, double time);

    /** Returns J⁻¹ in the middle of each point's cell, as [3 · direction + axis][point]; NaN outside the mesh. */
    double[][] inverseJacobians();

    /** Returns the largest size of an entry of J⁻¹ in the whole mesh. */
    double steepest();

    /** Returns a field's value, and then its ∇ξ; NaN outside the mesh. */
    double[][] valuesAndGradients(double[] field);
}

package org.meniscus.api.space;

import java.util.function.Supplier;
import org.meniscus.api.mesh.CellShape;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Like cells side by side, with the same number of points in each. A formula is a loop from 0 to {@link #size()} over
 * arrays that hold a value for each point, point q of lane l being at {@code q * lanes() + l}.
 *
 * <p>A <em>field</em> is an array with a coefficient for each unknown. Gradients are in the reference frame, ∇ξ, with
 * one array for each axis. The arrays that a batch returns may be longer than its size and are only valid until the
 * visit ends; only those from {@link #scratch} may be written to.
 */
@ProviderType
public interface Batch extends Locations {
    /** Returns the place of this batch in its {@link PointSet}, from 0. */
    int index();

    /** Returns the number of cells. */
    int lanes();

    /** Returns the number of points in each cell. */
    int points();

    /** Returns the number of points in all. */
    @Override
    int size();

    /** Returns the shape of the cells. */
    CellShape shape();

    /** Returns the mesh's number of the cell in each lane. */
    int[] cells();

    /** Returns the number of functions of each cell. */
    int functions();

    /** Returns the unknown of function i in lane l, at {@code i * lanes() + l}. */
    int[] dofs();

    /** Returns an array for a value at each point. Its contents are undefined. */
    @Override
    double[] scratch();

    /** Returns such an array for each of some components. */
    @Override
    double[][] scratch(int components);

    /** Returns the same value at each point. */
    double[] constant(double value);

    /** Returns what {@code compute} gave when this batch was first asked with this key. It lives as long as the set. */
    @Override
    <T> T cached(Object key, Class<T> type, Supplier<T> compute);

    /** Returns the values of a field. */
    @Override
    double[] values(double[] field);

    /** Returns ∇ξ of a field. */
    double[][] gradients(double[] field);

    /** Returns the Euclidean length of vectors. */
    double[] lengths(double[][] vectors);

    /** Returns a / b at each point. */
    double[] quotient(double[] a, double[] b);

    /** Returns the scalar product of two sets of vectors. */
    double[] dot(double[][] a, double[][] b);

    /** Returns vectors multiplied by a factor at each point. */
    double[][] scaled(double[] factor, double[][] vectors);

    /** Returns ξ of one point. Do not write to it. */
    double[] referencePoint(int point);

    /** Returns x, y and z. */
    @Override
    double[][] positions();

    /** Returns the quadrature weights, |det J| w in a cell and the share of the side's measure on the boundary. */
    double[] weights();

    /** Returns the sum of the weights. */
    double measure();

    /** Returns the least coefficient of a field in these cells. The field is nowhere below it. */
    double least(double[] field);

    /** Returns the greatest coefficient of a field in these cells. The field is nowhere above it. */
    double greatest(double[] field);

    /** Returns the sum of weight times value. */
    double integral(double[] values);

    /** On the boundary, returns the outward unit normals, with a component for each ambient dimension. */
    double[][] normals();

    /** Returns J⁻¹u for vectors u that have a component for each ambient dimension. */
    double[][] toReference(double[][] vectors);

    /** Returns ∇ = J⁻ᵀ∇ξ, with a component for each ambient dimension. */
    double[][] toPhysical(double[][] gradients);

    /** Adds ∫ w f to the entry of each function w. */
    void addSource(double[] vector, double[] source);

    /** Adds ∫ w f + ∇ξw · F to the entry of each function w. */
    void addLoad(double[] vector, double[] source, double[][] flux);

    /** Adds ∫ c ∇ξw · F to the entry of each function w. */
    default void addFlux(double[] vector, double[] coefficient, double[][] flux) {
        addLoad(vector, constant(0), scaled(coefficient, flux));
    }

    /** Returns the cells' matrices of ∫ c w v, for {@link Matrix#add}. */
    double[] mass(double[] coefficient);

    /** Returns the cells' matrices of ∫ c ∇ξw · ∇ξv, for {@link Matrix#add}. */
    double[] diffusion(double[] coefficient);

    /** Returns the cells' matrices of ∫ (s w + a · ∇ξw)(r v + b · ∇ξv), for {@link Matrix#add}. */
    double[] product(double[] s, double[][] a, double[] r, double[][] b);

    /** Returns the cells' matrices of ∫ test(w) trial(v), for {@link Matrix#add}. */
    default double[] form(Operator test, Operator trial) {
        return product(test.value(), test.gradient(), trial.value(), trial.gradient());
    }

    /** Adds ∫ test(w) f to the entry of each function w. */
    default void addLoad(double[] vector, Operator test, double[] source) {
        addLoad(vector, scaled(source, new double[][] {test.value()})[0], scaled(source, test.gradient()));
    }
}

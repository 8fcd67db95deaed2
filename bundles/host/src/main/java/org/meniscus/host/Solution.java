package org.meniscus.host;

import org.meniscus.api.InputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The level set at one time, accepted or on trial. It never changes, and can be read until its coupling is closed.
 * Every array is new, and in the order of the points or nodes.
 */
@ProviderType
public interface Solution {
    /** Returns the time. */
    double time();

    /** Returns ∫H. */
    double volume();

    /** Returns the measure of φ &gt; 0. */
    double sharpVolume();

    /** Returns φ at each node of the mesh. A node that is in no cell keeps its initial value. */
    double[] phiAtNodes();

    /** Returns φ, which is positive inside. */
    double[] phi(Points points);

    /** Returns φ̂, the distance to the interface in elements. */
    double[] phiHat(Points points);

    /** Returns H(φ̂), which is 1 inside and 0 outside. */
    double[] heaviside(Points points);

    /** Returns dH/dφ̂. */
    double[] heavisideDerivative(Points points);

    /**
     * Returns δ = dH/dφ̂ · ∂φ̂/∂φ · |∇φ|, so that ∫ f δ approximates the integral of f over the interface. For φ̂ = φ / s
     * this is |∇H| on the interface, and wherever s is constant; elsewhere it lacks the term in φ ∇s.
     */
    double[] surfaceDelta(Points points);

    /**
     * Returns the components of ∇φ / |∇φ| at each point in turn. It points inwards, is zero where φ is flat, and may
     * jump between cells.
     */
    double[] normals(Points points);

    /**
     * Returns H · inside + (1 − H) · outside, such as the density of two fluids.
     *
     * @throws InputException if a value is not finite
     */
    double[] blend(Points points, double inside, double outside);

    /** Returns the distance to the interface in units of length, positive inside. Without an interface its size is the domain's diagonal. */
    default double[] distance(Points points) {
        throw new UnsupportedOperationException("this solution has no geometry");
    }

    /** Returns the sum of the principal curvatures at the closest point of the interface, positive for a ball. */
    default double[] curvature(Points points) {
        throw new UnsupportedOperationException("this solution has no geometry");
    }

    /** Returns the coordinates of the closest point of the interface, for each point in turn. */
    default double[] closestPoints(Points points) {
        throw new UnsupportedOperationException("this solution has no geometry");
    }

    /** Returns the components of ∇H at each point in turn, with all its terms, to about 9 digits. It may jump between cells. */
    default double[] heavisideGradient(Points points) {
        throw new UnsupportedOperationException("this solution has no geometry");
    }

    /** Returns φ = 0, interpolated linearly along the edges of the cells. */
    default InterfaceMesh interfaceMesh() {
        throw new UnsupportedOperationException("this solution has no geometry");
    }
}

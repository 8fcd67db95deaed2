package org.meniscus.fem.spi;

/**
 * The vectors of conjugate gradients.
 *
 * @param t the residual, and {@code r}, D⁻¹t
 * @param u the preconditioned residual, which may be r, and {@code au}, A u
 * @param p the direction, and {@code ap}, A p
 */
public record Conjugate(
        double[] x,
        double[] t,
        double[] r,
        double[] inverseDiagonal,
        double[] u,
        double[] au,
        double[] p,
        double[] ap) {}

package org.meniscus.api.space;

/**
 * s v + a · ∇ξv, for a function v: one side of a term in a weak form. Both have a value at each point of a batch.
 *
 * @param value s
 * @param gradient a, with an array for each axis of the reference frame
 */
public record Operator(double[] value, double[][] gradient) {}

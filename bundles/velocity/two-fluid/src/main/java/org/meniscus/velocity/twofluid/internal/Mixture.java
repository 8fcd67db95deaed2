package org.meniscus.velocity.twofluid.internal;

import org.meniscus.api.space.Batch;

/**
 * A level set as the flow sees it. Surface tension and gravity are one force f = ψ ∇H, with ψ = σκ − (ρ_in − ρ_out) g · x at the closest point of
 * the interface. H is in the pressure's space, so wherever ψ is constant the pressure balances f exactly, on any mesh.
 *
 * @param heaviside H at each node
 * @param potential ψ at each node of a cell in which H varies
 * @param isMixed for each batch, whether H varies in one of its cells
 * @param finest the least size of the cells at those nodes
 */
record Mixture(double[] heaviside, double[] potential, boolean[] isMixed, double finest, double[] gravity) {
    /** Returns f at the points of a batch. */
    double[][] force(Batch batch) {
        return batch.scaled(batch.values(potential), batch.toPhysical(batch.gradients(heaviside)));
    }
}

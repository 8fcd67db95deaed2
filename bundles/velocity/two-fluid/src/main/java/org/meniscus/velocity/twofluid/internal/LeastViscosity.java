package org.meniscus.velocity.twofluid.internal;

import java.util.BitSet;
import org.meniscus.api.space.Batch;
import org.meniscus.velocity.twofluid.internal.algebra.Graph;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;

/**
 * A floor for the viscosity of the cells within the smooth step. A resolved flow has more anyway, and the floor vanishes with h.
 *
 * <p>Where the density jumps, a node weighs its heavy cells alone, and if those lie downstream its velocity runs away. Upwinding's χ² ρ |u| h/2
 * stops that, with χ the jump across the cell over the sum. Where fluid enters an open side, all cells lie downstream, and χ is 1. A second term, in √(σ ρ h), damps capillary waves that are a few cells long.
 */
record LeastViscosity(Fluids fluids, Graph graph) {
    /** The Ohnesorge number of a cell at the interface. */
    private static final double OHNESORGE = 0.1;

    void raise(Batch batch, double[][] u, double[] heaviside, BitSet entering, double[] inCells, double[] viscosities) {
        int[] dofs = batch.dofs();
        boolean[] isEntered = new boolean[inCells.length];
        for (int i = 0; i < dofs.length && !entering.isEmpty(); i++) {
            if (entering.get(dofs[i])) {
                isEntered[i % inCells.length] = true;
            }
        }
        for (int lane = 0; lane < inCells.length; lane++) {
            if (isEntered[lane] || (inCells[lane] > 0 && inCells[lane] < 1)) {
                double least = 1;
                double most = 0;
                double squared = 0;
                for (int i = lane; i < dofs.length; i += inCells.length) {
                    least = Math.min(least, heaviside[dofs[i]]);
                    most = Math.max(most, heaviside[dofs[i]]);
                    squared = Math.max(squared, Nodes.squared(u, dofs[i]));
                }
                double jump = Math.abs(fluids.density(most) - fluids.density(least))
                        / (fluids.density(most) + fluids.density(least));
                double size = 1 / Math.sqrt(graph.of(batch).fineness()[lane]);
                double density = fluids.density(inCells[lane]);
                double upwinding = (isEntered[lane] ? 1 : jump * jump) * density * Math.sqrt(squared) * size / 2;
                double capillary =
                        OHNESORGE * Math.max(most - least, jump) * Math.sqrt(fluids.tension() * density * size);
                viscosities[lane] = Math.max(viscosities[lane], upwinding + capillary);
            }
        }
    }
}

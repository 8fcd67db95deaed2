package org.meniscus.redistance.naive.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.ScaledPhi;
import org.meniscus.fem.Slope;
import org.osgi.service.component.annotations.Component;

/**
 * φ̂ = φ / h, with the size of the cell along the normal: h = |∇φ| / √(∇φ · G ∇φ), where G = J⁻ᵀJ⁻¹. This takes φ for a
 * distance, and gives a saw-tooth where the cells change in size. It is the baseline that the paper argues against.
 */
@Component(service = Redistancer.class, property = "name=" + Naive.NAME)
public final class Naive implements Redistancer {
    static final String NAME = "naive";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi over the cell size: the usual way, for comparison; a saw-tooth on graded meshes";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return (phi, memory) -> {
            Slope slope = new Slope(context.discretization(), phi);
            return new ScaledPhi(phi, batch -> cellSize(batch, phi, slope), false, Memory.EMPTY);
        };
    }

    private static double[] cellSize(Batch batch, double[] phi, Slope slope) {
        double[][] gradient = batch.gradients(phi);
        double[] length = batch.lengths(gradient);
        double[] floored = slope.at(batch);
        // Where φ is flat it has no normal, and the cell's diagonal stands in.
        double[][] direction = batch.scratch(gradient.length);
        for (int axis = 0; axis < direction.length; axis++) {
            for (int p = 0; p < batch.size(); p++) {
                direction[axis][p] = 2 * length[p] < floored[p] ? 1 : gradient[axis][p] / length[p];
            }
        }
        double[][] normal = batch.toPhysical(direction);
        double[] physical = batch.lengths(normal);
        double[] reference = batch.lengths(batch.toReference(normal));
        double[] size = batch.scratch();
        for (int p = 0; p < batch.size(); p++) {
            // At a collapsed corner of a patch the cell has no size, and the slope is the nearest measure of it.
            size[p] = reference[p] > 0 ? physical[p] / reference[p] : floored[p];
        }
        return size;
    }
}

package org.meniscus.redistance.eikonal.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.fem.Fields;
import org.meniscus.fem.ScaledPhi;
import org.osgi.service.component.annotations.Component;

/**
 * Solves |∇ξφ̂| = 1 by fast marching over the corners of the cells, in a band around the interface.
 *
 * <p>The march gives the unsigned distance d at each corner. Between them, φ̂ = φ · I(d) / I(|φ|), where I interpolates
 * the corners' values. In a linear cell that the interface does not cut, φ / I(|φ|) is ±1 and φ̂ is the interpolated
 * distance itself. In any cell, φ̂ is continuous and has the sign of φ.
 */
@Component(service = Redistancer.class, property = "name=" + Eikonal.NAME)
public final class Eikonal implements Redistancer {
    static final String NAME = "eikonal";

    /** Elements beyond the Heaviside's width, enough for all corners of a cell that reaches into it. */
    private static final double MARGIN = 2;

    /** |φ| at a corner is at least this part of the largest, so that it can divide. */
    private static final double FLOOR = 1e-13;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "the true distance in elements, by fast marching near the interface: a monotone H on any mesh";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public boolean isDistance() {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        Corners corners = new Corners(context.discretization());
        FastMarching marching = new FastMarching(corners, context.heaviside().width() + MARGIN);
        return (phi, memory) -> {
            double[] atCorners = corners.valuesOf(phi);
            double largest = Fields.largest(context.discretization(), phi);
            double floor = FLOOR * (largest > 0 ? largest : 1);
            double[] sizes = new double[atCorners.length];
            for (int corner = 0; corner < sizes.length; corner++) {
                sizes[corner] = Math.max(Math.abs(atCorners[corner]), floor);
            }
            double[] distances = marching.distances(new CutCells(context.discretization(), corners, atCorners, sizes));
            return new ScaledPhi(
                    phi,
                    batch -> batch.quotient(corners.interpolate(batch, sizes), corners.interpolate(batch, distances)),
                    true,
                    Memory.EMPTY);
        };
    }
}

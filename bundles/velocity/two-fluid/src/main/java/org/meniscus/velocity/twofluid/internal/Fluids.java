package org.meniscus.velocity.twofluid.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Batch;

/** The two fluids. Each property is constant in a cell, at the mean of H over its nodes. */
record Fluids(
        double densityInside, double densityOutside, double viscosityInside, double viscosityOutside, double tension) {
    static Fluids of(Inputs inputs, Settings settings) {
        List<Double> density = pair(inputs, settings, TwoFluid.DENSITY);
        List<Double> viscosity = pair(inputs, settings, TwoFluid.VISCOSITY);
        return new Fluids(
                density.get(0), density.get(1), viscosity.get(0), viscosity.get(1), settings.get(TwoFluid.TENSION));
    }

    private static List<Double> pair(Inputs inputs, Settings settings, Parameter<List<Double>> key) {
        return settings.find(key)
                .filter(values -> values.size() == 2)
                .orElseThrow(() -> inputs.fault(key, "needs two numbers: that inside (phi > 0), and that outside"));
    }

    double density(double heaviside) {
        return densityOutside + heaviside * (densityInside - densityOutside);
    }

    /** The harmonic mean, which is exact for shear along the interface. */
    double viscosity(double heaviside) {
        if (heaviside <= 0 || heaviside >= 1) {
            return heaviside > 0 ? viscosityInside : viscosityOutside;
        }
        return 1 / (heaviside / viscosityInside + (1 - heaviside) / viscosityOutside);
    }

    /** Returns the lesser kinematic viscosity. */
    double leastDiffusivity() {
        return Math.min(viscosityInside / densityInside, viscosityOutside / densityOutside);
    }

    double lighter() {
        return Math.min(densityInside, densityOutside);
    }

    /** Returns the mean of H in each cell of a batch. */
    static double[] inCells(Batch batch, double[] heaviside) {
        int[] dofs = batch.dofs();
        double[] means = new double[batch.lanes()];
        for (int first = 0; first < dofs.length; first += means.length) {
            for (int lane = 0; lane < means.length; lane++) {
                means[lane] += heaviside[dofs[first + lane]];
            }
        }
        int functions = batch.functions();
        for (int lane = 0; lane < means.length; lane++) {
            means[lane] /= functions;
        }
        return means;
    }

    double[] densities(double[] heavisideInCells) {
        double[] densities = new double[heavisideInCells.length];
        for (int lane = 0; lane < densities.length; lane++) {
            densities[lane] = density(heavisideInCells[lane]);
        }
        return densities;
    }

    double[] viscosities(double[] heavisideInCells) {
        double[] viscosities = new double[heavisideInCells.length];
        for (int lane = 0; lane < viscosities.length; lane++) {
            viscosities[lane] = viscosity(heavisideInCells[lane]);
        }
        return viscosities;
    }
}

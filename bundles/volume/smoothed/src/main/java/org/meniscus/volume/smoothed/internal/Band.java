package org.meniscus.volume.smoothed.internal;

import java.util.ArrayList;
import java.util.List;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.Nearby;

/** The quadrature points near the interface, with φ̂ as an affine function of a further shift. Only they change ∫H. */
final class Band {
    /** How many elements the band reaches beyond the Heaviside's width. */
    private static final double MARGIN = 0.5;

    /**
     * ∫H and its derivative.
     *
     * @param meanRate of φ̂ with the shift, across the interface
     */
    record Volume(double value, double derivative, double meanRate) {}

    private final Discretization discretization;
    private final Heaviside heaviside;
    /** For each batch that has points in the band: the weight, φ̂ and dφ̂/dc of each in turn. */
    private final List<double[]> parts = new ArrayList<>();

    private final double volumeBeyond;

    /** Takes the band of φ + shift; a second shift, a probe further on, gives the rates. */
    Band(Context context, LevelSet levelSet, double shift, double probe) {
        ScaledDistance distance = levelSet.distance();
        discretization = context.discretization();
        heaviside = context.heaviside();
        double reach = heaviside.width() + MARGIN;
        double[][] ofBatches = new double[discretization.cells().batchCount()][];
        Nearby nearby = Nearby.smoothStep(context, levelSet.phi(), shift);
        volumeBeyond = nearby.measureBeyond()
                + nearby.cells().sum(batch -> {
                    double clearance = distance.clearance(batch, shift);
                    if (Math.abs(clearance) >= reach) {
                        return clearance > 0 ? batch.measure() : 0;
                    }
                    double[] phiHat = distance.values(batch, shift);
                    double[] weights = batch.weights();
                    int size = batch.size();
                    double inside = 0;
                    int near = 0;
                    for (int p = 0; p < size; p++) {
                        if (phiHat[p] >= reach) {
                            inside += weights[p];
                        } else if (phiHat[p] > -reach) {
                            near++;
                        }
                    }
                    if (near > 0) {
                        double[] probed = distance.values(batch, shift + probe);
                        double[] part = new double[3 * near];
                        for (int p = 0, i = 0; p < size; p++) {
                            if (Math.abs(phiHat[p]) < reach) {
                                part[i++] = weights[p];
                                part[i++] = phiHat[p];
                                part[i++] = (probed[p] - phiHat[p]) / probe;
                            }
                        }
                        ofBatches[batch.index()] = part;
                    }
                    return inside;
                });
        for (double[] part : ofBatches) {
            if (part != null) {
                parts.add(part);
            }
        }
    }

    Volume volume(double shift) {
        double steepest = heaviside.derivative(0);
        double[][] sums = new double[3][parts.size()];
        discretization.inParallel(parts.size(), index -> {
            double[] part = parts.get(index);
            double value = 0;
            double derivative = 0;
            double density = 0;
            for (int i = 0; i < part.length; i += 3) {
                double phiHat = part[i + 1] + shift * part[i + 2];
                double step = heaviside.value(phiHat);
                double delta = part[i] * steepest * Math.sqrt(4 * step * (1 - step)); // cos from sin
                value += part[i] * step;
                derivative += delta * part[i + 2];
                density += delta;
            }
            sums[0][index] = value;
            sums[1][index] = derivative;
            sums[2][index] = density;
        });
        double[] totals = new double[sums.length];
        for (int kind = 0; kind < sums.length; kind++) {
            for (double term : sums[kind]) {
                totals[kind] += term;
            }
        }
        discretization.communicator().reduce(totals, Communicator.Reduction.SUM);
        return new Volume(volumeBeyond + totals[0], totals[1], totals[1] / totals[2]);
    }

    /** Returns whether a shift is small enough for the band to stand for the whole domain. */
    boolean holds(double shift, Volume near) {
        return Math.abs(shift * near.meanRate) <= MARGIN;
    }
}

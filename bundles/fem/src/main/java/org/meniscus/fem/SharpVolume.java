package org.meniscus.fem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.reference.Simplices;
import org.meniscus.fem.internal.reference.Subdivision;

/**
 * The measure of φ &gt; 0. A cell that the interface may cut is divided into simplices, with φ taken as linear on each.
 * This is exact for linear simplices, and continuous in φ.
 */
public final class SharpVolume {
    private final Discretization discretization;
    private final boolean linear;
    private final Map<CellShape, Simplices> simplices = new ConcurrentHashMap<>();

    public SharpVolume(Discretization discretization) {
        this.discretization = discretization;
        Space space = discretization.space();
        linear = discretization.cells().max(batch -> {
                    int cell = batch.cells()[0];
                    return Math.max(
                            space.basis(cell).degree(), space.geometry(cell).degree());
                })
                == 1;
    }

    /** Returns the measure of φ &gt; 0. */
    public double of(double[] phi) {
        PointSet all = discretization.cells();
        Cut[] cuts = new Cut[all.batchCount()];
        double whole = all.sum(batch -> {
            Cut cut = new Cut(batch, phi);
            cuts[batch.index()] = cut;
            return cut.insideMeasure;
        });
        Map<Integer, Double> measures = new LinkedHashMap<>();
        for (Cut cut : cuts) {
            for (int i = 0; i < cut.count; i++) {
                measures.put(cut.cells[i], cut.measures[i]);
            }
        }
        int[] cells = measures.keySet().stream().mapToInt(Integer::intValue).toArray();
        return whole
                + discretization
                        .sample(cells, shape -> simplices(shape).points())
                        .sum(batch -> {
                            double[] values = batch.values(phi);
                            Simplices parts = simplices(batch.shape());
                            double sum = 0;
                            for (int lane = 0; lane < batch.lanes(); lane++) {
                                sum += measures.getOrDefault(batch.cells()[lane], 0.0)
                                        * parts.positiveFraction(values, batch.weights(), lane, batch.lanes());
                            }
                            return sum;
                        });
    }

    private Simplices simplices(CellShape shape) {
        return simplices.computeIfAbsent(shape, key -> {
            if (linear && shape.isSimplex()) {
                return new Simplices(Subdivision.whole(shape));
            }
            return new Simplices(Subdivision.symmetric(shape, linear && shape.dimension() == 3 ? 1 : 2));
        });
    }

    /** The cells of a batch whose coefficients differ in sign. In any other, φ has the sign of its coefficients. */
    private static final class Cut {
        int[] cells = {};
        double[] measures = {};
        int count;
        double insideMeasure;

        Cut(Batch batch, double[] phi) {
            int lanes = batch.lanes();
            int[] dofs = batch.dofs();
            double[] weights = batch.weights();
            for (int lane = 0; lane < lanes; lane++) {
                int positive = 0;
                for (int i = lane; i < dofs.length; i += lanes) {
                    positive += phi[dofs[i]] > 0 ? 1 : 0;
                }
                if (positive > 0) {
                    double measure = 0;
                    for (int p = lane; p < batch.size(); p += lanes) {
                        measure += weights[p];
                    }
                    if (positive == batch.functions()) {
                        insideMeasure += measure;
                    } else {
                        add(batch.cells()[lane], measure, lanes);
                    }
                }
            }
        }

        private void add(int cell, double measure, int capacity) {
            if (count == 0) {
                cells = new int[capacity];
                measures = new double[capacity];
            }
            cells[count] = cell;
            measures[count++] = measure;
        }
    }
}

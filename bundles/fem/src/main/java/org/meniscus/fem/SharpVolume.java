package org.meniscus.fem;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.internal.reference.EvenCut;
import org.meniscus.fem.internal.reference.Simplices;
import org.meniscus.fem.internal.reference.Subdivision;

/**
 * The measure of φ &gt; 0. A cell that the interface may cut is divided into simplices, with φ taken as linear on each.
 * This is exact for linear simplices, and continuous in φ.
 */
public final class SharpVolume {
    private static final int[] NO_CELLS = {};

    private final Discretization discretization;
    private final boolean linear;
    private final double[] measuresOfCutCells;
    private final Map<CellShape, Simplices> simplices = new ConcurrentHashMap<>();

    /** For the cells that have the first one's functions, if all are linear. */
    private final @Nullable EvenCut even;

    public SharpVolume(Discretization discretization) {
        this.discretization = discretization;
        Space space = discretization.space();
        measuresOfCutCells = new double[space.mesh().cellCount()];
        linear = discretization.cells().max(batch -> {
                    int cell = batch.cells()[0];
                    return Math.max(
                            space.basis(cell).degree(), space.geometry(cell).degree());
                })
                == 1;
        even = linear && measuresOfCutCells.length > 0
                ? new EvenCut(simplices(space.basis(0).shape()), space.basis(0))
                : null;
    }

    /** Returns the measure of φ &gt; 0. */
    public double of(double[] phi) {
        return measure(phi, null);
    }

    /** Returns the measure of φ &gt; 0 in each cell. */
    public double[] inCells(double[] phi) {
        double[] parts = new double[measuresOfCutCells.length];
        measure(phi, parts);
        return parts;
    }

    private static void note(double @Nullable [] parts, int cell, double measure) {
        if (parts != null) {
            parts[cell] = measure;
        }
    }

    private double measure(double[] phi, double @Nullable [] parts) {
        Nearby near = parts == null ? Nearby.zero(discretization, phi) : new Nearby(discretization.cells(), 0);
        PointSet all = near.cells();
        int[][] cut = new int[all.batchCount()][];
        Arrays.fill(cut, NO_CELLS);
        double whole = near.measureBeyond() + all.sum(batch -> addWholeCells(batch, phi, parts, cut));
        int[] cells = Lists.joined(cut);
        // Only the ranks together know that no cell is left.
        if (cells.length == 0 && discretization.communicator().size() == 1) {
            return whole;
        }
        return whole
                + discretization
                        .sample(cells, shape -> simplices(shape).points())
                        .sum(batch -> {
                            double[] values = batch.values(phi);
                            Simplices simplicesOfCell = simplices(batch.shape());
                            double sum = 0;
                            for (int lane = 0; lane < batch.lanes(); lane++) {
                                int cell = batch.cells()[lane];
                                double part = measuresOfCutCells[cell]
                                        * simplicesOfCell.positiveFraction(
                                                values, batch.weights(), lane, batch.lanes());
                                note(parts, cell, part);
                                sum += part;
                            }
                            return sum;
                        });
    }

    /** Where a cell's coefficients have one sign, so has φ. A cut cell that needs its geometry is noted for later. */
    private double addWholeCells(Batch batch, double[] phi, double @Nullable [] parts, int[][] cut) {
        int lanes = batch.lanes();
        int[] dofs = batch.dofs();
        if (batch.greatest(phi) <= 0) {
            return 0;
        }
        if (parts == null && batch.least(phi) > 0) {
            return batch.measure();
        }
        double[] weights = batch.weights();
        Space space = discretization.space();

        int[] cutCells = new int[lanes];
        int count = 0;
        double sum = 0;
        for (int lane = 0; lane < lanes; lane++) {
            int positive = 0;
            for (int i = lane; i < dofs.length; i += lanes) {
                positive += phi[dofs[i]] > 0 ? 1 : 0;
            }
            double measure = 0;
            for (int p = lane, size = positive > 0 ? batch.size() : 0; p < size; p += lanes) {
                measure += weights[p];
            }
            if (positive == batch.functions()) {
                note(parts, batch.cells()[lane], measure);
                sum += measure;
            } else if (positive > 0 && even != null && even.fits(space.basis(batch.cells()[lane]), batch, lane)) {
                double part = measure * even.positiveFraction(phi, batch, lane);
                note(parts, batch.cells()[lane], part);
                sum += part;
            } else if (positive > 0) {
                cutCells[count++] = batch.cells()[lane];
                measuresOfCutCells[batch.cells()[lane]] = measure;
            }
        }
        cut[batch.index()] = Arrays.copyOf(cutCells, count);
        return sum;
    }

    private Simplices simplices(CellShape shape) {
        return simplices.computeIfAbsent(shape, key -> {
            if (linear && shape.isSimplex()) {
                return new Simplices(Subdivision.whole(shape));
            }
            return new Simplices(Subdivision.symmetric(shape, linear && shape.dimension() == 3 ? 1 : 2));
        });
    }
}

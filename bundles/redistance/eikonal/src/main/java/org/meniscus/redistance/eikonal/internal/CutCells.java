package org.meniscus.redistance.eikonal.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Incidence;

/** The cells that the interface meets, and the distance from their corners to it, where the march starts. */
final class CutCells {
    private static final int CELLS_A_TASK = 2048;

    private final Corners corners;
    private final Incidence incidence;
    private final double[] phi;
    private final double[] sizes;
    private final boolean[] isCut;
    private final int[] cells;

    /** Takes φ at the corners, and its size there, which is above 0. */
    CutCells(Discretization discretization, Corners corners, double[] phi, double[] sizes) {
        this.corners = corners;
        this.phi = phi;
        this.sizes = sizes;
        incidence = corners.incidence;
        boolean[] cut = new boolean[incidence.cellCount()];
        int[][] found = new int[(cut.length + CELLS_A_TASK - 1) / CELLS_A_TASK][];
        discretization.inParallel(found.length, task -> {
            IntStream.Builder ofTask = IntStream.builder();
            for (int cell = task * CELLS_A_TASK; cell < Math.min(cut.length, (task + 1) * CELLS_A_TASK); cell++) {
                if (changesSign(corners.incidence, cell, phi)) {
                    cut[cell] = true;
                    ofTask.add(cell);
                }
            }
            found[task] = ofTask.build().toArray();
        });
        isCut = cut;
        cells = Arrays.stream(found).flatMapToInt(Arrays::stream).toArray();
    }

    private static boolean changesSign(Incidence incidence, int cell, double[] phi) {
        double side = Math.signum(phi[incidence.point(cell, 0)]);
        for (int corner = incidence.pointsIn(cell) - 1; corner > 0; corner--) {
            if (side * phi[incidence.point(cell, corner)] <= 0) {
                return true;
            }
        }
        return false;
    }

    boolean contains(int cell) {
        return isCut[cell];
    }

    /**
     * Offers each corner |φ| over the mean slope of its cut cells. Where that slope says little, as at a saddle, the way
     * to the zero on the line to another corner is shorter, so those are offered too.
     */
    void seed(Front front) {
        double[] slopes = new double[phi.length];
        double[] counts = new double[phi.length];
        for (int cell : cells) {
            Stencils stencils = Stencils.of(corners.mesh.shape(cell));
            int count = incidence.pointsIn(cell);
            double slope = slope(cell, stencils);
            for (int i = 0; i < count; i++) {
                int corner = incidence.point(cell, i);
                slopes[corner] += slope;
                counts[corner]++;
                for (int j = 0; j < count; j++) {
                    int other = incidence.point(cell, j);
                    if (j != i && Math.signum(phi[corner]) * phi[other] <= 0) {
                        front.offer(corner, stencils.lengths[i][j] * sizes[corner] / (sizes[corner] + sizes[other]));
                    }
                }
            }
        }
        corners.combine(slopes, Communicator.Reduction.SUM);
        corners.combine(counts, Communicator.Reduction.SUM);
        for (int cell : cells) {
            for (int i = 0; i < incidence.pointsIn(cell); i++) {
                int corner = incidence.point(cell, i);
                front.offer(corner, sizes[corner] * counts[corner] / slopes[corner]);
            }
        }
    }

    private double slope(int cell, Stencils stencils) {
        double squared = 0;
        for (double[] derivatives : stencils.derivativesAtCentre) {
            double derivative = 0;
            for (int i = 0; i < derivatives.length; i++) {
                derivative += derivatives[i] * phi[incidence.point(cell, i)];
            }
            squared += derivative * derivative;
        }
        return Math.sqrt(squared);
    }
}

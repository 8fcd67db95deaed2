package org.meniscus.convection.supg.internal;

import java.util.Arrays;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Matrix;
import org.meniscus.api.step.Context;
import org.meniscus.fem.Fields;
import org.meniscus.fem.GradientPoints;

/**
 * The term (∇ξw, κ ∇ξφ) with κ = min(C |R| / φ_ref, |a| / 2). Nearly everywhere κ is too small to need the matrix: up to a limit it acts on the φ of the pass
 * before, in the load. The passes converge to the same φ.
 */
final class Capturing {
    /** The κ in the load damps the shortest wave by at most this share in half a step. That share of a pass's change is left to the next. */
    private static final double LAGGING = 0.05;

    /** Times d p⁴, this bounds (∇ξφ, ∇ξφ) / (φ, φ) on cells of degree p. */
    private static final double STIFFNESS = 12;

    private final Discretization discretization;
    private final Matrix matrix;

    /** C / φ_ref */
    private final double strength;

    /** For each batch, the κ that is in the matrix, and whether there is any. */
    private final double[][] implicit;

    private final boolean[] isInMatrix;
    private double halfStep;

    Capturing(Context context, double constant, Matrix matrix) {
        discretization = context.discretization();
        this.matrix = matrix;
        double length = Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        strength = constant
                / (context.keepsDistance() ? length : referencePhi(discretization, context.initialPhi(), length));
        implicit = new double[discretization.cells().batchCount()][];
        isInMatrix = new boolean[implicit.length];
    }

    /** φ_ref = |Ω|^(1/d) mean |∇φ₀|, which frees C from the units of x and φ. A flat φ₀ gives its own size. */
    private static double referencePhi(Discretization discretization, double[] phi, double length) {
        double slope = Fields.meanSlope(discretization, phi);
        if (slope > 0) {
            return length * slope;
        }
        double size = Fields.largest(discretization, phi);
        return size > 0 ? size : length;
    }

    /** Starts a step, whose matrix has no κ yet. */
    void start(double stepSize) {
        halfStep = stepSize / 2;
        Arrays.fill(isInMatrix, false);
    }

    /** Brings the matrix to the κ of a trial φ, given with φ_t, and adds to a vector what the matrix then lacks of the term. */
    void update(Batch batch, CellVelocity velocity, double[] timeDerivative, double[] phi, double[] lacking) {
        double[][] a = velocity.a;
        double[] temporal = batch.values(timeDerivative);
        GradientPoints.Gradient gradient = GradientPoints.gradient(batch, phi);
        Batch reduced = gradient.points();
        double[] convective = gradient.dot(a);
        double[] kappa = batch.scratch();
        int size = batch.size();
        for (int p = 0; p < size; p++) {
            kappa[p] = strength * Math.abs(temporal[p] + convective[p]);
        }
        int degree = discretization.space().basis(batch.cells()[0]).degree();
        double limit = LAGGING / (halfStep * STIFFNESS * a.length * (degree * degree) * (degree * degree));
        double largest = Fields.largest(batch, kappa);
        if (4 * largest * largest > velocity.leastSquared) {
            keepBelowUpwind(kappa, batch.dot(a, a), size);
        }
        double[] means = GradientPoints.means(batch, kappa);
        if (isInMatrix[batch.index()] || (largest > limit && Fields.largest(reduced, means) > limit)) {
            double[] change = moveToMatrix(reduced, means, limit);
            if (Fields.largest(reduced, change) != 0) {
                matrix.add(batch, reduced.diffusion(change));
            }
        }
        reduced.addFlux(lacking, means, gradient.values());
    }

    /** R holds the change that κ itself makes, so at a steep φ it would feed on itself, even at rest. */
    private static void keepBelowUpwind(double[] kappa, double[] speedsSquared, int size) {
        for (int p = 0; p < size; p++) {
            kappa[p] = Math.min(kappa[p], 0.5 * Math.sqrt(speedsSquared[p]));
        }
    }

    /** Changes the matrix's κ as little as brings it within the limit of the true one, leaves the rest in κ, and returns the change. */
    private double[] moveToMatrix(Batch batch, double[] kappa, double limit) {
        int index = batch.index();
        if (implicit[index] == null) {
            implicit[index] = new double[batch.size()];
        } else if (!isInMatrix[index]) {
            Arrays.fill(implicit[index], 0);
        }
        isInMatrix[index] = true;
        double[] held = implicit[index];
        double[] change = batch.scratch();
        // max(0, a) = (a + |a|) / 2, which the JIT does a vector at a time.
        for (int p = 0; p < held.length; p++) {
            double below = kappa[p] - held[p] - limit;
            double above = held[p] - kappa[p] - limit;
            change[p] = 0.5 * ((below + Math.abs(below)) - (above + Math.abs(above)));
        }
        for (int p = 0; p < held.length; p++) {
            held[p] += change[p];
            kappa[p] -= held[p];
        }
        return change;
    }
}

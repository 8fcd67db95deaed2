package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.meniscus.api.RunException;
import org.meniscus.fem.internal.sparse.Rows.Sums;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Slices;

/**
 * Iterative solvers with Jacobi's preconditioner. Each loop over the rows does all that can be done before the next
 * sum is known, while the block is in the cache.
 */
public final class Krylov {
    private static final int MOST_ITERATIONS = 10_000;
    /** BiCGStab starts afresh when its residual has become this nearly orthogonal to its shadow. */
    private static final double BREAKDOWN = 1e-12;

    record LinearSystem(
            Slices slices, double[] values, double[] inverseDiagonal, double[] b, double[] x, double tolerance) {}

    private final Rows all;
    private Rows rows;
    private final Kernels kernels;
    private final double[] r;
    private final double[] shadow;
    private final double[] p;
    private final double[] v;
    private final double[] t;

    public Krylov(Rows rows, Kernels kernels) {
        all = rows;
        this.rows = rows;
        this.kernels = kernels;
        r = new double[rows.count()];
        shadow = new double[rows.count()];
        p = new double[rows.count()];
        v = new double[rows.count()];
        t = new double[rows.count()];
    }

    /** Keeps the next solve to some rows. Their neighbours, and other ranks, then read zeros from the rest. */
    Krylov on(Rows some) {
        rows = some;
        if (!some.equals(all)) {
            all.forEach((from, to) -> Stream.of(r, p, v, t).forEach(vector -> Arrays.fill(vector, from, to, 0)));
        }
        return this;
    }

    /** Van der Vorst's BiCGStab on D⁻¹A x = D⁻¹b. */
    int biCgStab(LinearSystem system) {
        double[] x = system.x;
        Sums start = startResidual(system);
        double goal = goal(system, start);
        double squared = start.second() == 0 ? 0 : start.first();
        double rho = 0;
        double shadowSquared = 0;
        int iterations = 0;
        while (goesOn(squared, goal, iterations)) {
            iterations++;
            if (Math.abs(rho) <= BREAKDOWN * Math.sqrt(squared) * Math.sqrt(shadowSquared)) {
                rows.forEach((from, to) -> {
                    System.arraycopy(r, from, shadow, from, to - from);
                    System.arraycopy(r, from, p, from, to - from);
                });
                rho = squared;
                shadowSquared = squared;
            }
            double alpha = rho
                    / scaledProduct(system, p, v, (from, to) -> new Sums(dot(shadow, v, from, to), 0))
                            .first();
            squared = rows.sum((from, to) -> {
                        addScaled(x, alpha, p, from, to);
                        addScaled(r, -alpha, v, from, to);
                        return new Sums(dot(r, r, from, to), 0);
                    })
                    .first();
            if (squared <= goal) {
                break;
            }
            Sums smoothing =
                    scaledProduct(system, r, t, (from, to) -> new Sums(dot(t, r, from, to), dot(t, t, from, to)));
            double omega = smoothing.first() / smoothing.second();
            Sums next = rows.sum((from, to) -> {
                addScaled(x, omega, r, from, to);
                addScaled(r, -omega, t, from, to);
                return new Sums(dot(r, r, from, to), dot(shadow, r, from, to));
            });
            double beta = next.second() / rho * alpha / omega;
            squared = next.first();
            rho = next.second();
            if (squared > goal) {
                rows.forEach((from, to) -> {
                    addScaled(p, -omega, v, from, to);
                    scaleAndAdd(p, beta, r, from, to);
                });
            }
        }
        return iterations;
    }

    /** Conjugate gradients, with r for the preconditioned residual and t for the plain one. */
    int conjugateGradients(LinearSystem system) {
        Sums start = startResidual(system);
        double goal = goal(system, start);
        double squared = start.second() == 0 ? 0 : start.first();
        double rho = rows.sum((from, to) -> {
                    System.arraycopy(r, from, p, from, to - from);
                    return new Sums(dot(r, t, from, to), 0);
                })
                .first();
        int iterations = 0;
        while (goesOn(squared, goal, iterations)) {
            iterations++;
            double alpha = rho
                    / product(system, p, v, (from, to) -> new Sums(dot(p, v, from, to), 0))
                            .first();
            Sums next = rows.sum((from, to) -> {
                addScaled(system.x, alpha, p, from, to);
                addScaled(t, -alpha, v, from, to);
                multiply(system.inverseDiagonal, t, r, from, to);
                return new Sums(dot(r, r, from, to), dot(r, t, from, to));
            });
            double beta = next.second() / rho;
            squared = next.first();
            rho = next.second();
            rows.forEach((from, to) -> scaleAndAdd(p, beta, r, from, to));
        }
        return iterations;
    }

    /** Sets t = b − A x and r = D⁻¹t, and returns |r|² and |D⁻¹b|². */
    private Sums startResidual(LinearSystem system) {
        return product(system, system.x, t, (from, to) -> {
            scaleAndAdd(t, -1, system.b, from, to);
            multiply(system.inverseDiagonal, t, r, from, to);
            multiply(system.inverseDiagonal, system.b, v, from, to);
            return new Sums(dot(r, r, from, to), dot(v, v, from, to));
        });
    }

    private static double goal(LinearSystem system, Sums start) {
        if (start.second() == 0) {
            Arrays.setAll(system.x, row -> system.inverseDiagonal[row] == 0 ? system.x[row] : 0);
        }
        return system.tolerance * system.tolerance * start.second();
    }

    private static boolean goesOn(double squared, double goal, int iterations) {
        if (!Double.isFinite(squared + goal)) {
            throw new RunException("a linear solve met a value that is not finite");
        }
        if (squared > goal && iterations == MOST_ITERATIONS) {
            throw new RunException(String.format(
                    Locale.ROOT,
                    "a linear solve did not converge: after %d iterations its residual is %.2g times the tolerance",
                    iterations,
                    Math.sqrt(squared / goal)));
        }
        return squared > goal;
    }

    /** Sets out = A in, and goes on with each block of rows; on one rank, as soon as it is known. */
    private Sums product(LinearSystem system, double[] in, double[] out, Rows.Summing then) {
        return rows.completing(
                out, (from, to) -> kernels.multiply(system.slices, system.values, in, out, from, to), then);
    }

    private double dot(double[] a, double[] b, int from, int to) {
        return kernels.dot(a, b, from, rows.ownedEnd(from, to));
    }

    private Sums scaledProduct(LinearSystem system, double[] in, double[] out, Rows.Summing then) {
        return product(system, in, out, (from, to) -> {
            multiply(system.inverseDiagonal, out, out, from, to);
            return then.on(from, to);
        });
    }

    private static void addScaled(double[] y, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += factor * x[i];
        }
    }

    private static void scaleAndAdd(double[] y, double factor, double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = factor * y[i] + x[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a[i] * b[i];
        }
    }
}

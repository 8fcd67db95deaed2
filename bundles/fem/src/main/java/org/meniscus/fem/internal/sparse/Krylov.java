package org.meniscus.fem.internal.sparse;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.fem.internal.layout.Blocks;
import org.meniscus.fem.internal.sparse.Rows.Sums;
import org.meniscus.fem.spi.Conjugate;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;

/**
 * Iterative solvers with Jacobi's preconditioner, and the {@link MassInverse} where that fits. Each loop over the rows does all that can be done before the next
 * sum is known, while the block is in the cache.
 */
public final class Krylov {
    private static final int MOST_ITERATIONS = 10_000;
    /** BiCGStab starts afresh when its residual has become this nearly orthogonal to its shadow. */
    private static final double BREAKDOWN = 1e-12;

    /** A solve has at most this many rounds in single precision. Each starts from the true residual. */
    private static final int ROUNDS = 2;

    /** The least share of its squared residual that such a round aims at. */
    private static final double REACH_OF_ROUND = 1e-11;

    /** A round that can reach the goal aims at this share of it, which leaves room for the rounding's error. */
    private static final double AIM = 0.9;

    /** That error is at most 2⁻²⁴ times the change of x times the sum of a row's sizes in D⁻¹A, taken as 16 times the largest gain seen. */
    private static final double ERROR_OF_ROUNDING = 0x1p-20;

    private enum WhenToRound {
        /** BiCGStab in 3D: it always pays, while the first residual has the values in the cache. */
        WITH_FIRST_RESIDUAL(0),
        /** BiCGStab in 2D. */
        IF_LONG(1e8),
        /** Conjugate gradients, whose matrix lasts. */
        UNLESS_SHORT(1e2);

        /** The factor by which the squared residual must have to fall. */
        final double leastFall;

        WhenToRound(double leastFall) {
            this.leastFall = leastFall;
        }
    }

    /** Iterates from r and t until |r|² meets a goal, and returns the number of iterations in all. */
    @FunctionalInterface
    private interface Method {
        int iterate(LinearSystem system, double squared, double goal, int iterationsSoFar);
    }

    record LinearSystem(
            Slices slices,
            int[] starts,
            double[] values,
            Rounding rounding,
            double[] inverseDiagonal,
            @Nullable Rounded massInverse,
            double[] b,
            double[] x,
            double tolerance) {}

    private final Rows all;
    private Rows rows;
    final Kernels kernels;

    /** The matrix of the round under way, if that is in single precision. */
    private @Nullable Rounded rounded;

    /** The lengths of that round's changes of x, added up. */
    private double path;

    /** The most by which D⁻¹A has lengthened a residual in it, and at least 1. A definite matrix has no large entries beside its diagonal. */
    private double gain;

    private final double[] r;
    private final double[] shadow;
    private final double[] p;
    private final double[] v;
    private final double[] t;
    private final double[] z;

    public Krylov(Rows rows, Kernels kernels) {
        all = rows;
        this.rows = rows;
        this.kernels = kernels;
        r = new double[rows.count()];
        shadow = new double[rows.count()];
        p = new double[rows.count()];
        v = new double[rows.count()];
        t = new double[rows.count()];
        z = new double[rows.count()];
    }

    /** Keeps the next solve to some rows. Their neighbours, and other ranks, then read zeros from the rest. */
    Krylov on(Rows some) {
        if (!some.equals(all) && !some.equals(rows)) {
            rows.forEach((from, to) -> {
                for (double[] vector : new double[][] {r, shadow, p, v, t, z}) {
                    Arrays.fill(vector, from, to, 0);
                }
            });
        }
        rows = some;
        return this;
    }

    /** Van der Vorst's BiCGStab on D⁻¹A x = D⁻¹b. */
    int biCgStab(LinearSystem system) {
        return refined(
                system,
                this::stabilized,
                all.discretization.dimension() == 3 ? WhenToRound.WITH_FIRST_RESIDUAL : WhenToRound.IF_LONG);
    }

    int conjugateGradients(LinearSystem system) {
        return refined(system, this::conjugate, WhenToRound.UNLESS_SHORT);
    }

    /** A long solve reads half as many bytes in single precision. Its residual is checked in double precision, unless the rounding cannot matter. */
    private int refined(LinearSystem system, Method method, WhenToRound when) {
        int iterations = 0;
        for (int round = 0; ; round++) {
            rounded = null;
            Sums start = startResidual(
                    system,
                    when == WhenToRound.WITH_FIRST_RESIDUAL ? system.rounding.inBlocks(rows) : (from, to) -> {});
            double goal = goal(system, start);
            double squared = start.second() == 0 ? 0 : start.first();
            if (!goesOn(squared, goal, 0)) {
                return iterations;
            } else if (round == ROUNDS || squared < when.leastFall * goal || !isInRangeOfFloat(system)) {
                return method.iterate(system, squared, goal, iterations);
            }
            rounded = system.rounding.of(rows, all);
            path = 0;
            gain = 1;
            double aim = Math.max(AIM * goal, REACH_OF_ROUND * squared);
            iterations = method.iterate(system, squared, aim, iterations);
            if (Math.sqrt(aim) + ERROR_OF_ROUNDING * gain * path <= Math.sqrt(goal)) {
                return iterations;
            }
        }
    }

    /** The entries of a row are of about its diagonal's size, which goes with the cube of the unit of length. */
    private boolean isInRangeOfFloat(LinearSystem system) {
        return rows.sum((from, to) -> {
                            double squares = kernels.dot(system.inverseDiagonal, system.inverseDiagonal, from, to);
                            return new Sums(squares > 1e56 || (squares > 0 && squares < 1e-50) ? 1 : 0, 0);
                        })
                        .first()
                == 0;
    }

    private int stabilized(LinearSystem system, double startSquared, double goal, int iterationsSoFar) {
        double[] x = system.x;
        double squared = startSquared;
        double rho = 0;
        double shadowSquared = 0;
        int iterations = iterationsSoFar;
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
            double alpha = rho / scaledProduct(system, p, v, shadow).first();
            squared = stepped(alpha, rows.sum((from, to) -> {
                kernels.combine(x, 1, x, alpha, p, from, to);
                return new Sums(
                        kernels.combine(r, 1, r, -alpha, v, from, to),
                        rounded == null ? 0 : kernels.dot(p, p, from, to));
            }));
            if (squared <= goal) {
                break;
            }
            Sums smoothing = scaledProduct(system, r, t, r);
            double omega = smoothing.first() / smoothing.second();
            Sums next = rows.sum((from, to) -> {
                kernels.combine(x, 1, x, omega, r, from, to);
                return new Sums(kernels.combine(r, 1, r, -omega, t, from, to), kernels.dot(shadow, r, from, to));
            });
            path += Math.abs(omega) * Math.sqrt(squared);
            gain = Math.max(gain, Math.sqrt(smoothing.second() / squared));
            double beta = next.second() / rho * alpha / omega;
            squared = next.first();
            rho = next.second();
            if (squared > goal) {
                rows.forEach((from, to) -> {
                    kernels.combine(p, 1, p, -omega, v, from, to);
                    kernels.combine(p, beta, p, 1, r, from, to);
                });
            }
        }
        return iterations;
    }

    /** Conjugate gradients in Chronopoulos and Gear's form, which has two loops an iteration and not three. */
    private int conjugate(LinearSystem system, double startSquared, double goal, int iterationsSoFar) {
        double squared = startSquared;
        double rho = 0;
        double lastAlpha = 0;
        int iterations = iterationsSoFar;
        while (goesOn(squared, goal, iterations)) {
            boolean isFirst = iterations++ == iterationsSoFar;
            double[] u = preconditioned(system);
            Conjugate vectors = new Conjugate(system.x, t, r, system.inverseDiagonal, u, shadow, p, v);
            Sums products = product(system, u, shadow, (from, to) -> {
                double[] sums = new double[2];
                kernels.dots(u, t, shadow, sums, from, to);
                return new Sums(sums[0], sums[1]);
            });
            double beta = isFirst ? 0 : products.first() / rho;
            rho = products.first();
            double alpha = rho / (products.second() - (isFirst ? 0 : beta * rho / lastAlpha));
            lastAlpha = alpha;
            squared = stepped(alpha, rows.sum((from, to) -> {
                if (isFirst) {
                    Arrays.fill(p, from, to, 0);
                    Arrays.fill(v, from, to, 0);
                }
                double[] sums = new double[2];
                kernels.turnAndMove(vectors, beta, alpha, sums, from, to);
                return new Sums(sums[0], sums[1]);
            }));
        }
        return iterations;
    }

    /** Counts a step of α p, and returns |r|². */
    private double stepped(double alpha, Sums squares) {
        path += Math.abs(alpha) * Math.sqrt(squares.second());
        return squares.first();
    }

    /** Returns r, or in z its product with the mass matrix's inverse. */
    private double[] preconditioned(LinearSystem system) {
        Rounded inverse = system.massInverse;
        if (inverse == null) {
            return r;
        }
        boolean isRestricted = !rows.equals(all);
        rows.completing(z, (from, to) -> kernels.multiply(system.slices, inverse, r, z, from, to), (from, to) -> {
            for (int row = from; isRestricted && row < to; row++) {
                z[row] = system.inverseDiagonal[row] == 0 ? 0 : z[row];
            }
            return new Sums(0, 0);
        });
        return z;
    }

    /** Sets t = b − A x and r = D⁻¹t, and returns |r|² and |D⁻¹b|². Takes more work on each block of the matrix. */
    private Sums startResidual(LinearSystem system, Blocks.Work more) {
        Blocks.Work product = (from, to) -> {
            kernels.multiply(system.slices, system.starts, system.values, system.x, t, from, to);
            more.on(from, to);
        };
        return rows.completing(t, product, (from, to) -> {
            kernels.combine(t, -1, t, 1, system.b, from, to);
            return new Sums(
                    kernels.scale(r, system.inverseDiagonal, t, from, to),
                    kernels.scale(v, system.inverseDiagonal, system.b, from, to));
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
        Rounded single = rounded;
        return rows.completing(
                out,
                single == null
                        ? (from, to) -> kernels.multiply(system.slices, system.starts, system.values, in, out, from, to)
                        : (from, to) -> kernels.multiply(system.slices, single, in, out, from, to),
                then);
    }

    /** Sets out = D⁻¹A in, and returns its products with another vector and with itself. */
    private Sums scaledProduct(LinearSystem system, double[] in, double[] out, double[] other) {
        return product(system, in, out, (from, to) -> {
            double squared = kernels.scale(out, system.inverseDiagonal, out, from, to);
            return new Sums(kernels.dot(other, out, from, to), squared);
        });
    }
}

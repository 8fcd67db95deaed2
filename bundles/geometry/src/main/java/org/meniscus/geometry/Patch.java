package org.meniscus.geometry;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A piece of the interface: the zero set of a polynomial near the centre of a frame. */
final class Patch {
    /** How far from its centre a patch holds, in spacings. A smooth one reaches on through a wall, which keeps the contact angle. */
    private static final double SMOOTH_REACH = 2.5;

    private static final double ROUGH_REACH = 0.6;
    private static final int MOST_ITERATIONS = 12;

    /** The least radius of curvature that is reported, in spacings. */
    private static final double SHARPEST = 0.5;

    final Axes frame;
    final boolean isSmooth;
    final boolean isOneSided;
    /** The root of the mean squared residual of the fit, in spacings. */
    final double misfit;

    private final Monomials monomials;
    private final double[] polynomial;

    /** The first and second derivatives along the axes, by length. */
    private final double[][] first;

    private final double[][][] second;

    Patch(NodeCloud.Stencil stencil, double[] polynomial, boolean isSmooth, double misfit) {
        this(stencil.frame(), stencil.isOneSided(), polynomial, isSmooth, misfit);
    }

    /** Returns the numbers from which {@link #read} makes it again on another rank. */
    DoubleStream numbers() {
        return Stream.of(
                        new double[] {isOneSided ? 1 : 0, isSmooth ? 1 : 0, misfit, polynomial.length},
                        polynomial,
                        frame.centre(),
                        frame.lengths(),
                        Arrays.stream(frame.axes())
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .flatMapToDouble(Arrays::stream);
    }

    static Patch read(DoubleBuffer numbers, int dimension) {
        IntFunction<double[]> next = count -> {
            double[] values = new double[count];
            numbers.get(values);
            return values;
        };
        double[] head = next.apply(4);
        double[] polynomial = next.apply((int) head[3]);
        double[] centre = next.apply(3);
        double[] lengths = next.apply(dimension);
        return new Patch(
                new Axes(
                        centre,
                        Stream.generate(() -> next.apply(3)).limit(dimension).toArray(double[][]::new),
                        lengths),
                head[0] > 0,
                polynomial,
                head[1] > 0,
                head[2]);
    }

    private Patch(Axes frame, boolean isOneSided, double[] polynomial, boolean isSmooth, double misfit) {
        this.misfit = misfit;
        this.frame = frame;
        this.isOneSided = isOneSided;
        this.polynomial = polynomial;
        this.isSmooth = isSmooth;
        monomials = Monomials.of(frame.axes().length);
        first = derivatives(polynomial);
        second = new double[first.length][][];
        for (int axis = 0; axis < first.length; axis++) {
            second[axis] = derivatives(first[axis]);
        }
    }

    private double[][] derivatives(double[] of) {
        double[][] derivatives = new double[monomials.dimension][];
        for (int axis = 0; axis < derivatives.length; axis++) {
            derivatives[axis] = monomials.derivative(of, axis, frame.lengths()[axis]);
        }
        return derivatives;
    }

    /** Returns how far a point lies from the centre, in spacings. */
    double offCentre(double[] point) {
        return Math.sqrt(frame.squaredSpacings(point, 0));
    }

    /**
     * Newton's method in two parts: onto the zero set along its normal n, and along it by t / (1 − d κ), where t is what is
     * left of the way to the target, d the distance and κ the curvature along t. The sign of the distance is the patch's own.
     */
    Closest closest(double[] point) {
        int dimension = monomials.dimension;
        double[] target = frame.local(point, 0);
        double[] foot = new double[dimension];
        double[] terms = new double[polynomial.length];
        double[] normal = new double[dimension];
        double[] along = new double[dimension];
        double height = 0;
        double slope = 0;
        for (int iteration = 0, clipped = 0; ; iteration++) {
            monomials.evaluate(frame.inSpacings(foot), terms);
            Arrays.setAll(normal, axis -> Monomials.dot(first[axis], terms));
            slope = Math.max(length(normal), Double.MIN_NORMAL);
            scale(normal, 1 / slope);
            double limit = 0.5 / Math.max(length(frame.inSpacings(normal)), Double.MIN_NORMAL);
            double off = Math.max(-limit, Math.min(limit, Monomials.dot(polynomial, terms) / slope));
            height = 0;
            for (int axis = 0; axis < dimension; axis++) {
                foot[axis] -= off * normal[axis];
                along[axis] = target[axis] - foot[axis];
                height += along[axis] * normal[axis];
            }
            for (int axis = 0; axis < dimension; axis++) {
                along[axis] -= height * normal[axis];
            }
            double left = length(along);
            if (iteration == MOST_ITERATIONS
                    || clipped == 2
                    || left + Math.abs(off) < 1e-5 * (frame.spacing() + Math.abs(height))) {
                break;
            }
            double bend = left > 0 ? -quadratic(along, terms) / (left * left * slope) : 0;
            double step = 1 / Math.max(0.3, 1 - height * bend);
            Arrays.setAll(foot, axis -> foot[axis] + step * along[axis]);
            double beyond = length(frame.inSpacings(foot)) / (isSmooth ? SMOOTH_REACH : ROUGH_REACH);
            if (beyond > 1) {
                scale(foot, 1 / beyond);
                clipped++;
            }
        }
        double[] position = frame.global(foot, frame.centre());
        double distance = Math.hypot(height, length(along));
        // On a curved surface the axes serve only nearby.
        double chord = Surface.distance(point, position);
        return new Closest(
                position,
                Math.copySign(chord > frame.lengths()[0] ? chord : distance, height),
                frame.global(normal, new double[3]),
                curvature(normal, terms, slope),
                frame.spacing());
    }

    /** κ = (n · ∇∇p n − Δp) / |∇p|. */
    private double curvature(double[] normal, double[] terms, double slope) {
        double laplacian = 0;
        for (int axis = 0; axis < normal.length; axis++) {
            laplacian += Monomials.dot(second[axis][axis], terms);
        }
        double most = (normal.length - 1) / (SHARPEST * frame.spacing());
        return Math.max(-most, Math.min(most, (quadratic(normal, terms) - laplacian) / slope));
    }

    private double quadratic(double[] vector, double[] terms) {
        double sum = 0;
        for (int a = 0; a < vector.length; a++) {
            for (int b = 0; b <= a; b++) {
                sum += (a == b ? 1 : 2) * vector[a] * vector[b] * Monomials.dot(second[a][b], terms);
            }
        }
        return sum;
    }

    private static double length(double[] vector) {
        return Math.sqrt(Monomials.dot(vector, vector));
    }

    private static void scale(double[] vector, double factor) {
        Arrays.setAll(vector, axis -> factor * vector[axis]);
    }
}

package org.meniscus.geometry;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A convection on irregular cells leaves noise of a hundredth of a cell in φ, which a second derivative makes large. Here the curvature is
 * fitted over ever wider parts of the interface, for as long as each fit agrees with the last within the noise (Lepski's rule).
 */
final class Denoising {
    /** What a patch's curvature is replaced by, and to what share. */
    record Estimate(double curvature, double share) {
        static final Estimate NONE = new Estimate(0, 0);
    }

    /** The standard deviations of the weights, in spacings. */
    private static final double[] WIDTHS = {1.5, 2.5, 4, 6};
    /** How far each fit may lie from the one before, over the misfit per spacing. */
    private static final double[] TOLERANCES = {100, 15, 4, 1.5};
    /** A misfit below this and 2 (h/R)⁴, in spacings, is that of the polynomial, and no noise. */
    private static final double CLEAN = 2e-4;
    /** A larger misfit is a kink. */
    private static final double MOST_NOISE = 0.05;

    private static final double REACH = 2.5;

    private final Patch[] patches;
    private final BoxTree tree;
    private final Closest[] feet;
    private final AtomicReferenceArray<Estimate> estimates;

    Denoising(Patch[] patches, BoxTree tree) {
        this.patches = patches;
        this.tree = tree;
        feet = Arrays.stream(patches)
                .map(patch -> patch.closest(patch.frame.centre()))
                .toArray(Closest[]::new);
        estimates = new AtomicReferenceArray<>(patches.length);
    }

    Estimate of(int patch) {
        return estimates.updateAndGet(patch, known -> known != null ? known : estimate(patch));
    }

    private Estimate estimate(int patch) {
        double spacing = patches[patch].frame.lengths()[0];
        int[] nearby = around(patch, 8 * spacing);
        double noise = Math.sqrt(Arrays.stream(nearby)
                .mapToDouble(other -> Math.pow(patches[other].misfit, 2))
                .average()
                .orElse(0));
        double bend = Arrays.stream(nearby)
                        .mapToDouble(other -> feet[other].curvature())
                        .average()
                        .orElse(0)
                * spacing
                / (patches[patch].frame.axes().length - 1);
        double clean = CLEAN + 2 * Math.pow(bend, 4);
        if (noise < clean || patches[patch].misfit > MOST_NOISE) {
            return Estimate.NONE;
        }
        double last = feet[patch].curvature();
        double blended = last;
        double trust = Math.min(1, noise / clean - 1);
        double share = 0;
        for (int level = 0; level < WIDTHS.length && trust > 1e-3; level++) {
            double wider = fit(patch, WIDTHS[level] * spacing, last);
            if (!Double.isFinite(wider)) {
                break;
            }
            trust *= Math.exp(-Math.pow((wider - last) * spacing / (TOLERANCES[level] * noise), 6));
            share = level == 0 ? trust : share;
            blended += (level == 0 ? 1 : trust / share) * (wider - blended);
            last = wider;
        }
        return new Estimate(blended, share);
    }

    /** Returns the patches nearby that have no kink and face the same way. */
    private int[] around(int patch, double radius) {
        IntStream.Builder found = IntStream.builder();
        tree.near(feet[patch].point(), radius, other -> {
            if (patches[other].misfit < MOST_NOISE
                    && Surface.distance(feet[patch].point(), feet[other].point()) < radius
                    && Monomials.dot(feet[patch].normal(), feet[other].normal()) > 0.3) {
                found.add(other);
            }
        });
        return found.build().toArray();
    }

    /** Fits z − c z² = q(t), with z along the normal and a quadratic q in the tangents t. With c = 1/2R that is exact for a ball. */
    private double fit(int patch, double width, double guess) {
        int tangents = patches[patch].frame.axes().length - 1;
        Vector3D origin = new Vector3D(feet[patch].point());
        Vector3D normal = new Vector3D(feet[patch].normal());
        Vector3D first = tangents == 1 ? normal.crossProduct(Vector3D.PLUS_K) : normal.orthogonal();
        Vector3D second = normal.crossProduct(first);
        int[] others = around(patch, REACH * width);
        LeastSquares heights = new LeastSquares(tangents == 1 ? 3 : 6);
        double c = guess * width / (2 * tangents);
        for (int other : others) {
            Vector3D offset = new Vector3D(feet[other].point()).subtract(origin).scalarMultiply(1 / width);
            double s = offset.dotProduct(first);
            double t = offset.dotProduct(second);
            double z = offset.dotProduct(normal);
            heights.add(new double[] {1, s, s * s, t, t * t, s * t}, z - c * z * z, Math.exp(-offset.getNormSq() / 2));
        }
        double[] q = Arrays.copyOf(heights.solve(term -> 1e-14), 6);
        return others.length < 6 * tangents
                ? Double.NaN
                : 2 * (q[2] + q[4]) / (width * Math.sqrt(1 + q[1] * q[1] + q[3] * q[3] - 4 * c * q[0]));
    }
}

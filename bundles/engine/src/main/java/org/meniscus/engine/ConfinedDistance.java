package org.meniscus.engine;

import java.util.stream.IntStream;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.fem.Bands;
import org.meniscus.fem.backend.Backend;

/**
 * Any redistancer's φ̂, kept out of the Heaviside's band wherever no interface is near. A steep φ can have a small
 * φ / |∇ξφ| far from any zero. With m the farthest that φ gets beyond zero within a few cells,
 *
 * <pre>φ̂ ← φ̂ + θ (α sign φ − φ̂),  θ = 1 − S(2 m / |φ|)</pre>
 *
 * S rises smoothly from 0 at 0 to 1 at 1. So θ is 1 where φ keeps its sign all around, 0 next to an interface, and continuous in x and in φ between.
 */
record ConfinedDistance(ScaledDistance free, double[] phi, NearbyRange range, double width, double handover)
        implements ScaledDistance {
    /** A sheet half as thick as the band leaves φ̂ as it is. With more, one that vanishes would jolt the volume. */
    private static final double HANDOVER = 2;

    /** A true distance only needs H to fade with the last of a body. This leaves it exact where cells grow tenfold. */
    private static final double HANDOVER_OF_DISTANCE = 12;

    /** A band wider than this many elements has no place that is far from its interface, and each ring costs a pass. */
    private static final double WIDEST = 50;

    /** A ring of cells is at least 0.8 elements wide, and most of a ring more gives m a size at the band's edge. */
    static Redistancer.Worker around(Redistancer.Worker free, Context context, boolean isDistance) {
        double width = context.heaviside().width();
        if (width > WIDEST) {
            return free;
        }
        Discretization discretization = context.discretization();
        int rings = (int) Math.ceil((1.25 * width + 0.75) / cellsInRing(discretization));
        return (phi, memory) -> new ConfinedDistance(
                free.redistance(phi, memory),
                phi,
                NearbyRange.of(discretization, Bands.of(context, phi), phi, rings),
                width,
                isDistance ? HANDOVER_OF_DISTANCE : HANDOVER);
    }

    /** A smooth spline has nodes outside the cell, and its coefficients are neighbours across as many cells as its degree. */
    private static int cellsInRing(Discretization discretization) {
        Space space = discretization.space();
        double[] fewest = {Integer.MAX_VALUE};
        for (int cell = 0; cell < space.mesh().cellCount() && fewest[0] > 1; cell++) {
            Basis basis = space.basis(cell);
            boolean isSmooth =
                    IntStream.range(0, basis.size()).anyMatch(i -> basis.node(i).isEmpty());
            fewest[0] = Math.min(fewest[0], isSmooth ? basis.degree() : 1);
        }
        discretization.communicator().reduce(fewest, Communicator.Reduction.MIN);
        return (int) fewest[0];
    }

    @Override
    public double[] values(Batch batch, double shift) {
        double[] own = Backend.sharedValues(batch, phi);
        double[] phiHat = free.values(batch, shift);
        int size = batch.size();
        int first = nextInBand(phiHat, own, shift, 0, size);
        if (first == size) {
            return phiHat;
        }
        double[] least = Backend.sharedValues(batch, range.least());
        double[] greatest = Backend.sharedValues(batch, range.greatest());
        double[] confined = batch.scratch();
        System.arraycopy(phiHat, 0, confined, 0, size);
        for (int p = first; p < size; p = nextInBand(phiHat, own, shift, p + 1, size)) {
            double sign = own[p] + shift > 0 ? 1 : -1;
            double beyond = handover * (sign > 0 ? -least[p] - shift : greatest[p] + shift);
            double magnitude = sign * (own[p] + shift);
            if (beyond <= magnitude && sign * phiHat[p] < width) {
                confined[p] = sign * width + (beyond > 0 ? eased(beyond / magnitude) * (phiHat[p] - sign * width) : 0);
            }
        }
        return confined;
    }

    /** Passes over the points at which φ̂ sign φ > α, without a branch on the sign. */
    private int nextInBand(double[] phiHat, double[] own, double shift, int from, int size) {
        int p = from;
        while (p < size && phiHat[p] * (own[p] + shift) > width * Math.abs(own[p] + shift)) {
            p++;
        }
        return p;
    }

    private static double eased(double x) {
        return x * x * (3 - 2 * x);
    }

    @Override
    public double clearance(Batch batch, double shift) {
        return free.clearance(batch, shift);
    }

    @Override
    public boolean isContinuous() {
        return free.isContinuous();
    }

    @Override
    public Memory memory() {
        return free.memory();
    }
}

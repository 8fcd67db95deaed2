package org.meniscus.fem.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.step.Crossing;
import org.meniscus.api.step.Step;
import org.meniscus.fem.BoundaryFlux;

/**
 * Measures the volume of φ &gt; 0 that a step carries through the boundary: on each side, the flux times the part of
 * the side and the step in which φ is positive. What enters has the inflow's φ, so no error in φ can feed on itself.
 */
public final class Transit {
    /**
     * What crossed, and how far the flow moves in the step where it crosses, in elements. φ is taken as linear in time,
     * which holds for about one.
     *
     * @param reach the farthest on any side
     * @param interfaceReach the farthest on a side over which the interface has passed
     */
    public record Measured(Crossing crossing, double reach, double interfaceReach) {}

    /** For each side: Δt ∫ u · n where the flow leaves, the size of that where it enters, and Δt max |J⁻¹u|. */
    private record Fluxes(double[] out, double[] in, double[] reach) {}

    private static final int LOOKS_AT_A_CHANGE = 8;
    private static final int MOST_LOOKS = 256;

    private final BoundaryIndex index;
    private final Discretization discretization;
    private final Fluxes fluxes;

    /** For each place of a side in its cell, the points of the {@link SweptSide}s there. */
    private final List<PointSet> lattices = new ArrayList<>();

    public Transit(BoundaryIndex index) {
        this.index = index;
        discretization = index.discretization();
        fluxes = new Fluxes(new double[index.count()], new double[index.count()], new double[index.count()]);
    }

    /** Takes with the step a field that has the sign of its inflow, and may be cheaper. */
    public Measured measure(double[] before, double[] after, Step step, Field signs) {
        Arrays.fill(fluxes.out, 0);
        Arrays.fill(fluxes.in, 0);
        Arrays.fill(fluxes.reach, 0);
        double reach = discretization.boundary().max(batch -> addFluxes(batch, step));
        if (!(reach > 0)) {
            return new Measured(Crossing.NONE, 0, 0);
        }
        double all = sum(fluxes.in) + sum(fluxes.out);
        double passed = 0;
        for (PointSet lattice : lattices()) {
            passed = Math.max(passed, lattice.max(batch -> keepPositiveShares(batch, before, after, step, signs)));
        }
        double entered = sum(fluxes.in);
        double left = sum(fluxes.out);
        double[] totals = {entered, left, all - (entered + left)};
        discretization.communicator().reduce(totals, Communicator.Reduction.SUM);
        int[] crossed = crossed();
        return new Measured(
                new Crossing(
                        totals[0],
                        totals[1],
                        totals[2],
                        Arrays.stream(crossed).map(index::cell).toArray(),
                        Arrays.stream(crossed)
                                .mapToDouble(side -> fluxes.out[side] - fluxes.in[side])
                                .toArray()),
                reach,
                passed);
    }

    /** Returns the sides that have a net flux. */
    private int[] crossed() {
        IntStream.Builder crossed = IntStream.builder();
        for (int side = 0; side < fluxes.in.length; side++) {
            if (fluxes.out[side] != fluxes.in[side]) {
                crossed.add(side);
            }
        }
        return crossed.build().toArray();
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    private List<PointSet> lattices() {
        for (int place = lattices.size(); place < 2 * discretization.dimension(); place++) {
            int side = place;
            int[] cells = IntStream.range(0, index.count())
                    .filter(number -> index.side(number) == side)
                    .map(index::cell)
                    .toArray();
            lattices.add(discretization.sample(
                    cells, shape -> SweptSide.of(shape, side).points()));
        }
        return lattices;
    }

    /** Returns the largest reach. */
    private double addFluxes(Batch batch, Step step) {
        Optional<double[]> normal = BoundaryFlux.normalVelocity(discretization, batch, step);
        if (normal.isEmpty()) {
            return 0;
        }
        double[] rates = batch.lengths(batch.toReference(step.velocity().at(batch, step.midpoint())));
        double[] weights = batch.weights();
        int[] sides = index.sidesOf(batch);
        double largest = 0;
        for (int p = 0, lane = 0, size = batch.size(); p < size; p++, lane = lane + 1 < sides.length ? lane + 1 : 0) {
            int side = sides[lane];
            double flux = step.size() * weights[p] * normal.get()[p];
            (flux > 0 ? fluxes.out : fluxes.in)[side] += Math.abs(flux);
            if (flux != 0 && step.size() * rates[p] > fluxes.reach[side]) {
                fluxes.reach[side] = step.size() * rates[p];
                largest = Math.max(largest, fluxes.reach[side]);
            }
        }
        return largest;
    }

    /** Leaves of each flux the share that carries φ > 0, and returns the interface's reach. */
    private double keepPositiveShares(Batch batch, double[] before, double[] after, Step step, Field signs) {
        int[] sides = index.sidesOf(batch);
        SweptSide swept = SweptSide.of(batch.shape(), index.side(sides[0]));
        double reach = 0;
        if (batch.greatest(before) <= 0 && batch.greatest(after) <= 0) {
            clear(fluxes.out, sides);
        } else if (anyPositive(fluxes.out, sides)) {
            reach = scale(fluxes.out, sides, swept, batch.values(before), batch.values(after), fluxes.reach);
        }
        if (anyPositive(fluxes.in, sides)) {
            reach = Math.max(reach, scaleInflow(batch, sides, swept, step, signs));
        }
        return reach;
    }

    /** The inflow is known at all times, so a step is read in parts wherever a pulse or a jump in time could hide in it. */
    private double scaleInflow(Batch batch, int[] sides, SweptSide swept, Step step, Field signs) {
        double farthest = 0;
        for (int side : sides) {
            farthest = fluxes.in[side] > 0 ? Math.max(farthest, fluxes.reach[side]) : farthest;
        }
        if (farthest <= 1
                && !anyPositive(signs.at(batch, step.time())[0], batch.size())
                && !anyPositive(signs.at(batch, step.time() + step.size())[0], batch.size())) {
            clear(fluxes.in, sides);
            return 0;
        }
        double[] start = Arrays.copyOf(step.inflow().at(batch, step.time())[0], batch.size());
        double[] last = step.inflow().at(batch, step.time() + step.size())[0];
        int lanes = sides.length;
        int[] looks = IntStream.range(0, lanes)
                .map(lane -> looks(sides[lane], swept.changesSign(start, last, lane, lanes)))
                .toArray();
        int parts = Arrays.stream(looks).max().orElse(0);
        double[] shares = new double[lanes];
        double reach = 0;
        for (int part = 1; part <= parts; part++) {
            double[] end = part == parts ? last : step.inflow().at(batch, step.time() + step.size() * part / parts)[0];
            for (int lane = 0; lane < lanes; lane++) {
                if (looks[lane] > 0 && part * looks[lane] % parts == 0) {
                    double share = swept.positiveShare(start, end, lane, lanes);
                    shares[lane] += share / looks[lane];
                    if (share > 0 && share < 1 && swept.changesSign(start, end, lane, lanes)) {
                        reach = Math.max(reach, fluxes.reach[sides[lane]]);
                    }
                    for (int p = lane; p < start.length; p += lanes) {
                        start[p] = end[p];
                    }
                }
            }
        }
        for (int lane = 0; lane < lanes; lane++) {
            fluxes.in[sides[lane]] *= shares[lane];
        }
        return reach;
    }

    /** Each side has its own number, since its batch differs with the ranks. Powers of two let the sides share their times. */
    private int looks(int side, boolean changesSign) {
        if (!(fluxes.in[side] > 0)) {
            return 0;
        }
        int needed = (int) Math.min(MOST_LOOKS, Math.ceil(fluxes.reach[side]) * (changesSign ? LOOKS_AT_A_CHANGE : 1));
        return Integer.highestOneBit(2 * Math.max(1, needed) - 1);
    }

    private static void clear(double[] fluxes, int[] sides) {
        for (int side : sides) {
            fluxes[side] = 0;
        }
    }

    private static boolean anyPositive(double[] values, int count) {
        for (int p = 0; p < count; p++) {
            if (values[p] > 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyPositive(double[] fluxes, int[] sides) {
        for (int side : sides) {
            if (fluxes[side] > 0) {
                return true;
            }
        }
        return false;
    }

    private static double scale(
            double[] fluxes, int[] sides, SweptSide swept, double[] start, double[] end, double[] reaches) {
        double reach = 0;
        for (int lane = 0; lane < sides.length; lane++) {
            if (fluxes[sides[lane]] > 0) {
                double share = swept.positiveShare(start, end, lane, sides.length);
                fluxes[sides[lane]] *= share;
                if (share > 0 && share < 1 && swept.changesSign(start, end, lane, sides.length)) {
                    reach = Math.max(reach, reaches[sides[lane]]);
                }
            }
        }
        return reach;
    }
}

package org.meniscus.job.input;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.step.Context;
import org.meniscus.casefile.Case;
import org.meniscus.engine.NearbyRange;

/** Warns of an initial φ that the case probably does not mean as it stands. */
public final class InitialDoubts {
    /** A feature is held if a cell that lies wholly in it is within this many rings; the tip of a wedge then is too. */
    private static final int RINGS = 4;

    private InitialDoubts() {}

    /** Takes φ between the nodes too, if that is known. */
    public static void check(Case setup, Context context, Optional<Field> exact) {
        Discretization discretization = context.discretization();
        double[] phi = context.initialPhi();
        double least = -discretization.cells().max(batch -> -batch.least(phi));
        double greatest = discretization.cells().max(batch -> batch.greatest(phi));
        boolean hasInflow = Stream.concat(Stream.of(setup.boundary().rest()), setup.boundary().parts().stream())
                .anyMatch(part -> part.inflow().isPresent());
        if (greatest > 0 && isMostlyZero(discretization, phi, greatest)) {
            context.warn(
                    "never-negative",
                    String.format(
                            Locale.ROOT,
                            "the initial phi is about 0 in much of the domain, and %.3g at the least, so it marks no outside; for a volume fraction set"
                                    + " initial.fraction = true, or give the value at the interface as initial.level",
                            least));
        } else if ((least >= 0 || greatest <= 0) && !hasInflow) {
            context.warn(
                    "never-negative",
                    String.format(
                            Locale.ROOT,
                            "the initial phi is never %s: it lies between %.3g and %.3g, so there is no interface, or the mesh is too coarse to show it;"
                                    + " check initial.phi, or set initial.level or initial.fraction",
                            least >= 0 ? "negative" : "positive",
                            least,
                            greatest));
        } else {
            thinFeature(discretization, phi, exact)
                    .ifPresent(point -> context.warn(
                            "thin-feature",
                            String.format(
                                    Locale.ROOT,
                                    "near (%.6g, %.6g, %.6g) the initial shape has a feature that no whole cell fits into, so the mesh cannot hold it;"
                                            + " refine the mesh (mesh.cells), or raise space.degree",
                                    point[0],
                                    point[1],
                                    point[2])));
        }
    }

    /** Returns whether φ has a plateau at 0 and nothing much below it, like a volume fraction. */
    private static boolean isMostlyZero(Discretization discretization, double[] phi, double greatest) {
        double[] measures = IntStream.of(0, 1)
                .mapToDouble(sort -> discretization.cells().sum(batch -> {
                    double[] values = batch.values(phi);
                    double[] flags = batch.scratch();
                    for (int p = 0; p < batch.size(); p++) {
                        flags[p] = (sort == 0 ? Math.abs(values[p]) <= 1e-6 * greatest : values[p] < -1e-6 * greatest)
                                ? 1
                                : 0;
                    }
                    return batch.integral(flags);
                }))
                .toArray();
        return measures[0] > 0.02 * discretization.measure() && measures[0] > measures[1];
    }

    /** Returns a point of either fluid that has no whole cell of that fluid near it. A formula also shows what the nodes miss. */
    private static Optional<double[]> thinFeature(
            Discretization discretization, double[] phi, Optional<Field> formula) {
        double[] wholeCells = new double[phi.length];
        discretization.cells().forEach(batch -> markWholeCells(batch, phi, wholeCells));
        double[] inside =
                Arrays.stream(wholeCells).map(marks -> ((int) marks & 1)).toArray();
        double[] outside =
                Arrays.stream(wholeCells).map(marks -> ((int) marks >> 1)).toArray();
        double[][] near = Stream.of(inside, outside)
                .map(marks -> {
                    discretization.communicator().combine(marks, Communicator.Reduction.MAX);
                    return NearbyRange.of(discretization, marks, RINGS - 1).greatest();
                })
                .toArray(double[][]::new);
        PointSet lattices = discretization.sample(
                IntStream.range(0, discretization.space().mesh().cellCount()).toArray(),
                shape -> Arrays.stream(shape.nodes(formula.isPresent() ? 2 : 1))
                        .map(shape::point)
                        .toArray(double[][]::new));

        double[][] found = new double[lattices.batchCount()][0];
        lattices.forEach(batch -> {
            double[] values = formula.isPresent() ? formula.get().at(batch, 0)[0] : batch.values(phi);

            // A curved boundary's chords cut off slivers far thinner than this.
            double[] slope = batch.lengths(batch.gradients(phi));
            double[] nearInside = batch.values(near[0]);
            double[] nearOutside = batch.values(near[1]);
            IntStream.range(0, batch.size())
                    .filter(p -> Math.abs(values[p]) > 0.05 * slope[p]
                            && (values[p] > 0 ? nearInside[p] : nearOutside[p]) < 1e-9)
                    .findFirst()
                    .ifPresent(p -> found[batch.index()] = Arrays.stream(batch.positions())
                            .mapToDouble(axis -> axis[p])
                            .toArray());
        });
        double[] all = discretization
                .communicator()
                .gatherOnAll(Arrays.stream(found)
                        .flatMapToDouble(Arrays::stream)
                        .limit(3)
                        .toArray());
        return all.length == 0 ? Optional.empty() : Optional.of(all);
    }

    /** Sets bit 0 at the unknowns of each cell that is inside at all its points, and bit 1 if outside. */
    private static void markWholeCells(Batch batch, double[] phi, double[] marks) {
        double[] values = batch.values(phi);
        int[] dofs = batch.dofs();
        for (int lane = 0; lane < batch.lanes(); lane++) {
            int whole = 3;
            for (int p = lane; p < batch.size(); p += batch.lanes()) {
                whole &= values[p] > 0 ? 1 : 2;
            }
            for (int i = lane; i < dofs.length; i += batch.lanes()) {
                marks[dofs[i]] = (int) marks[dofs[i]] | whole;
            }
        }
    }
}

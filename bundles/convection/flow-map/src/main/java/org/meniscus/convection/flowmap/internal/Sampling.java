package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.PointSet;

/**
 * Turns a chain into a field. Interpolation alone cuts the corner off every ridge of φ, and so thins a filament. Near
 * the interface the field is therefore fitted to the chain's values at the quadrature points, by a few sweeps of least
 * squares in which a point counts for more the nearer it is to the zero.
 */
final class Sampling {
    /** A cell is near the interface if its φ would reach zero within this many elements. */
    private static final double NEAR = 0.5;

    /** The distance from the interface, in elements, at which a point counts for a quarter. */
    private static final double FOCUS = 0.4;

    private static final int SWEEPS = 2;

    /** The weight with which the interpolant counts everywhere. */
    private static final double INERTIA = 0.02;

    /** The chain's φ at the points of a batch, and their weights in the fit. */
    private record Samples(double[] values, double[] weights) {}

    private final Discretization discretization;
    private final Lattice lattice;
    private final double[] nodes;
    /** Holds a coefficient where it is if few points count around it. */
    private final double[] inertia;

    Sampling(Discretization discretization, Lattice lattice, double[] nodes) {
        this.discretization = discretization;
        this.lattice = lattice;
        this.nodes = nodes;

        double[] sums = new double[discretization.dofCount()];
        discretization.cells().forEach(batch -> batch.addSource(sums, batch.constant(INERTIA)));
        inertia = sums;
    }

    double[] of(Chain chain) {
        double[] values = new double[nodes.length / 3];
        lattice.inRanges(values.length, (from, to) -> {
            double[] own =
                    chain.valuesAt(Arrays.copyOfRange(nodes, 3 * from, 3 * to), lattice, discretization.newProbe());
            System.arraycopy(own, 0, values, from, own.length);
        });
        double[] field = discretization.fieldThrough(values.clone());
        PointSet cells = discretization.cells();
        Samples[] samples = new Samples[cells.batchCount()];
        double[] masses = inertia.clone();
        cells.forEach(batch -> sample(batch, chain, field).ifPresent(found -> {
            samples[batch.index()] = found;
            batch.addSource(masses, found.weights);
        }));
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] missed = new double[field.length];
            cells.forEach(batch -> {
                if (samples[batch.index()] != null) {
                    batch.addSource(missed, weightedMisses(batch, samples[batch.index()], field));
                }
            });
            for (int i = 0; i < field.length; i++) {
                field[i] += missed[i] / masses[i];
            }
        }
        keepSigns(field, values, samples);
        return field;
    }

    /** Beside a jump in φ a coefficient overshoots. It must not take a sign that the chain has nowhere in its cells. */
    private void keepSigns(double[] field, double[] atNodes, Samples[] samples) {
        boolean[] isBorneOut = new boolean[field.length];
        discretization.cells().forEach(batch -> {
            int[] dofs = batch.dofs();
            for (int i = 0; i < dofs.length; i++) {
                boolean sign = field[dofs[i]] > 0;
                isBorneOut[dofs[i]] |= (atNodes[dofs[i]] > 0) == sign
                        || hasSign(batch, i % batch.lanes(), sign, atNodes, samples[batch.index()]);
            }
        });
        Arrays.setAll(field, i -> isBorneOut[i] ? field[i] : atNodes[i]);
    }

    private static boolean hasSign(Batch batch, int lane, boolean sign, double[] atNodes, @Nullable Samples samples) {
        int lanes = batch.lanes();
        return IntStream.range(0, batch.functions())
                        .anyMatch(i -> (atNodes[batch.dofs()[i * lanes + lane]] > 0) == sign)
                || (samples != null
                        && IntStream.iterate(lane, p -> p < batch.size(), p -> p + lanes)
                                .anyMatch(p -> samples.weights[p] > 0 && (samples.values[p] > 0) == sign));
    }

    private static double[] weightedMisses(Batch batch, Samples samples, double[] field) {
        double[] fitted = batch.values(field);
        double[] misses = batch.scratch();
        for (int p = 0; p < samples.values.length; p++) {
            misses[p] = samples.weights[p] * (samples.values[p] - fitted[p]);
        }
        return misses;
    }

    private Optional<Samples> sample(Batch batch, Chain chain, double[] field) {
        int lanes = batch.lanes();
        double[] spreads = batch.scratch();
        int[] near = new int[lanes];
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            spreads[lane] = spreadIfNear(batch, lane, field);
            near[count] = lane;
            count += spreads[lane] > 0 ? 1 : 0;
        }
        if (count == 0) {
            return Optional.empty();
        }
        double[][] all = batch.cached(
                Batch.class,
                double[][].class,
                () -> Arrays.stream(batch.positions())
                        .map(axis -> Arrays.copyOf(axis, batch.size()))
                        .toArray(double[][]::new));
        int[] points = new int[count * batch.points()];
        double[] positions = new double[3 * points.length];
        for (int i = 0; i < points.length; i++) {
            points[i] = i / count * lanes + near[i % count];
            for (int axis = 0; axis < 3; axis++) {
                positions[3 * i + axis] = all[axis][points[i]];
            }
        }
        double[] exact = chain.valuesAt(positions, lattice, discretization.newProbe());
        Samples samples = new Samples(new double[batch.size()], new double[batch.size()]);
        for (int i = 0; i < points.length; i++) {
            double away = exact[i] / (FOCUS * spreads[points[i] % lanes]);
            samples.values[points[i]] = exact[i];
            samples.weights[points[i]] = 1 / ((1 + away * away) * (1 + away * away));
        }
        return Optional.of(samples);
    }

    /** Returns the range of a cell's coefficients if the cell is near the interface, else 0. */
    private static double spreadIfNear(Batch batch, int lane, double[] field) {
        int[] dofs = batch.dofs();
        double least = field[dofs[lane]];
        double greatest = least;
        for (int i = lane + batch.lanes(); i < dofs.length; i += batch.lanes()) {
            double value = field[dofs[i]];
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        double spread = greatest - least;
        return least < NEAR * spread && -greatest < NEAR * spread ? spread : 0;
    }
}

package org.meniscus.fem.internal.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Locations;
import org.meniscus.api.space.PointField;
import org.meniscus.fem.spi.MovingPoints;

/** Moving points with a probe each, which looks for its cell only when the mesh is needed. */
public final class ProbedPoints implements MovingPoints, Locations {
    private final Supplier<TreeProbe> newProbe;
    private final Communicator communicator;
    private final int dimension;
    private final double steepest;
    private final List<TreeProbe> probes = new ArrayList<>();
    private double[][] positions = new double[3][0];
    private boolean[] inside = {};
    private boolean isLocated;
    private boolean usedMesh;

    public ProbedPoints(Supplier<TreeProbe> newProbe, Communicator communicator, int dimension, double steepest) {
        this.steepest = steepest;
        this.newProbe = newProbe;
        this.communicator = communicator;
        this.dimension = dimension;
    }

    @Override
    public void moveTo(double[][] newPositions) {
        positions = newPositions;
        isLocated = false;
    }

    @Override
    public double[][] evaluate(PointField field, double time) {
        usedMesh = false;
        double[][] given = field.atLocations(this, time);
        double[][] values = new double[given.length][];
        Arrays.setAll(values, component -> Arrays.copyOf(given[component], size()));
        return usedMesh ? merged(values) : values;
    }

    @Override
    public double[][] inverseJacobians() {
        return inCells(3 * dimension, TreeProbe::inverseJacobian);
    }

    @Override
    public double steepest() {
        return steepest;
    }

    @Override
    public double[][] valuesAndGradients(double[] field) {
        return inCells(1 + dimension, (probe, term) -> probe.term(field, term));
    }

    @FunctionalInterface
    private interface Entry {
        double of(TreeProbe probe, int component);
    }

    private double[][] inCells(int components, Entry entry) {
        locate();
        double[][] values = scratch(components);
        for (int component = 0; component < components; component++) {
            for (int p = 0; p < inside.length; p++) {
                values[component][p] = inside[p] ? entry.of(probes.get(p), component) : Double.NaN;
            }
        }
        return merged(values);
    }

    /** Each point takes the values of the lowest rank that has it. */
    private double[][] merged(double[][] values) {
        if (communicator.size() == 1) {
            return values;
        }
        int size = size();
        double[] owners = new double[size];
        Arrays.setAll(owners, p -> inside[p] ? communicator.rank() : communicator.size());
        communicator.reduce(owners, Communicator.Reduction.MIN);
        double[] all = new double[values.length * size];
        Arrays.setAll(all, i -> owners[i % size] == communicator.rank() ? values[i / size][i % size] : 0);
        communicator.reduce(all, Communicator.Reduction.SUM);
        for (int i = 0; i < all.length; i++) {
            values[i / size][i % size] = owners[i % size] < communicator.size() ? all[i] : Double.NaN;
        }
        return values;
    }

    private void locate() {
        if (!isLocated) {
            while (probes.size() < size()) {
                probes.add(newProbe.get());
            }
            inside = new boolean[size()];
            for (int p = 0; p < inside.length; p++) {
                inside[p] = probes.get(p).enter(positions[0][p], positions[1][p], positions[2][p]);
            }
            isLocated = true;
        }
    }

    @Override
    public double[][] positions() {
        return positions;
    }

    @Override
    public double[] values(double[] field) {
        locate();
        usedMesh = true;
        double[] values = scratch();
        for (int p = 0; p < values.length; p++) {
            values[p] = inside[p] ? probes.get(p).value(field) : Double.NaN;
        }
        return values;
    }
}

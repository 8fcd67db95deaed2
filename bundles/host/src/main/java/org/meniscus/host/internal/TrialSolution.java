package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.meniscus.api.InputException;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.engine.Simulation;
import org.meniscus.fem.Fields;
import org.meniscus.host.InterfaceMesh;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;

/** Evaluates a trial where the host asks. */
record TrialSolution(SimulatedCoupling coupling, Simulation.Trial trial) implements Solution {
    /** A change of φ across a cell below this part of the largest |φ| is round-off, and has no direction. */
    private static final double FLAT = 1e-13;
    /** The step of the difference that gives ∂φ̂/∂φ, as a part of the largest |φ|. Most φ̂ are affine in it. */
    private static final double NUDGE = 1e-6;

    @Override
    public double time() {
        return trial.report().time();
    }

    @Override
    public double volume() {
        return trial.report().volume();
    }

    @Override
    public double sharpVolume() {
        return trial.report().sharpVolume();
    }

    @Override
    public double[] phiAtNodes() {
        return coupling.nodes().phi(trial.levelSet().phi());
    }

    @Override
    public double[] phi(Points points) {
        double[] phi = trial.levelSet().phi();
        return coupling.located(points).evaluate(batch -> batch.values(phi));
    }

    @Override
    public double[] phiHat(Points points) {
        ScaledDistance distance = trial.levelSet().distance();
        return coupling.located(points).evaluate(batch -> distance.values(batch, 0));
    }

    @Override
    public double[] heaviside(Points points) {
        return mapped(phiHat(points), coupling.context().heaviside()::value);
    }

    @Override
    public double[] heavisideDerivative(Points points) {
        return mapped(phiHat(points), coupling.context().heaviside()::derivative);
    }

    @Override
    public double[] surfaceDelta(Points points) {
        double[] phi = trial.levelSet().phi();
        ScaledDistance distance = trial.levelSet().distance();
        Heaviside heaviside = coupling.context().heaviside();
        double nudge = NUDGE * scale();
        return coupling.located(points).evaluate(batch -> {
            double[] slope = batch.lengths(batch.toPhysical(batch.gradients(phi)));
            double[] phiHat = distance.values(batch, 0);
            double[] nudged = distance.values(batch, nudge);
            double[] delta = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                delta[p] = heaviside.derivative(phiHat[p]) * (nudged[p] - phiHat[p]) / nudge * slope[p];
            }
            return delta;
        });
    }

    @Override
    public double[] normals(Points points) {
        double[] phi = trial.levelSet().phi();
        int dimension = coupling.context().discretization().ambientDimension();
        double flat = FLAT * scale();
        double[][] components = coupling.located(points).evaluate(dimension, batch -> {
            double[][] reference = batch.gradients(phi);
            double[][] gradients = batch.toPhysical(reference);
            double[] change = batch.lengths(reference);
            double[] slope = batch.lengths(gradients);
            double[] factor = batch.scratch();
            for (int p = 0, size = batch.size(); p < size; p++) {
                factor[p] = change[p] > flat ? 1 / slope[p] : 0;
            }
            return batch.scaled(factor, gradients);
        });
        double[] normals = new double[dimension * points.count()];
        Arrays.setAll(normals, i -> components[i % dimension][i / dimension]);
        return normals;
    }

    @Override
    public double[] blend(Points points, double inside, double outside) {
        if (!Double.isFinite(inside) || !Double.isFinite(outside)) {
            throw new InputException("the values to blend must be finite, but are " + inside + " and " + outside);
        }
        return mapped(heaviside(points), h -> h * inside + (1 - h) * outside);
    }

    @Override
    public double[] distance(Points points) {
        return coupling.ofClosest(trial.levelSet(), points, 1, (surface, closest) -> new double[] {closest.distance()});
    }

    @Override
    public double[] curvature(Points points) {
        return coupling.ofClosest(
                trial.levelSet(), points, 1, (surface, closest) -> new double[] {surface.denoisedCurvature(closest)});
    }

    @Override
    public double[] closestPoints(Points points) {
        return coupling.ofClosest(
                trial.levelSet(),
                points,
                coupling.context().discretization().ambientDimension(),
                (surface, closest) -> closest.point());
    }

    @Override
    public double[] heavisideGradient(Points points) {
        return HeavisideGradient.of(coupling.context(), trial.levelSet().distance(), coupling.located(points));
    }

    @Override
    public InterfaceMesh interfaceMesh() {
        return coupling.interfaceOf(trial.levelSet());
    }

    private double scale() {
        double largest = Fields.largest(
                coupling.context().discretization(), trial.levelSet().phi());
        return largest > 0 ? largest : 1;
    }

    private static double[] mapped(double[] values, DoubleUnaryOperator function) {
        Arrays.setAll(values, i -> function.applyAsDouble(values[i]));
        return values;
    }
}

package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.ScaledDistance;

/** ∇H = dH/dφ̂ J⁻ᵀ ∇ξφ̂. A redistancer gives only values of φ̂, so ∇ξφ̂ is a central difference within the point's own cell. */
final class HeavisideGradient {
    /** In elements. It balances the error of the difference against round-off. */
    private static final double STEP = 1e-5;

    private HeavisideGradient() {}

    static double[] of(Context context, ScaledDistance distance, LocatedPoints points) {
        Discretization discretization = context.discretization();
        int dimension = discretization.dimension();
        int ambient = discretization.ambientDimension();
        double[] slopes = Arrays.stream(points.evaluate(batch -> distance.values(batch, 0)))
                .map(context.heaviside()::derivative)
                .toArray();
        int[] inBand = IntStream.range(0, slopes.length)
                .filter(point -> slopes[point] != 0)
                .toArray();
        double[][] places = points.evaluate(1 + dimension, batch -> places(batch, dimension));
        double[] gradients = new double[ambient * slopes.length];
        for (int direction = 0; direction < dimension && inBand.length > 0; direction++) {
            int along = direction;
            DoubleFunction<double[]> shifted = step -> discretization
                    .locate(
                            Arrays.stream(inBand)
                                    .map(point -> (int) places[0][point])
                                    .toArray(),
                            Arrays.stream(inBand)
                                    .mapToObj(point -> IntStream.range(0, dimension)
                                            .mapToDouble(axis -> places[1 + axis][point] + (axis == along ? step : 0))
                                            .toArray())
                                    .toArray(double[][]::new))
                    .evaluate(batch -> distance.values(batch, 0));
            double[] ahead = shifted.apply(STEP);
            double[] behind = shifted.apply(-STEP);
            double[][] physical = points.evaluate(
                    ambient,
                    batch -> batch.toPhysical(IntStream.range(0, dimension)
                            .mapToObj(axis -> batch.constant(axis == along ? 1 : 0))
                            .toArray(double[][]::new)));
            for (int i = 0; i < ambient * inBand.length; i++) {
                int point = inBand[i / ambient];
                gradients[ambient * point + i % ambient] += slopes[point]
                        * (ahead[i / ambient] - behind[i / ambient])
                        / (2 * STEP)
                        * physical[i % ambient][point];
            }
        }
        return gradients;
    }

    /** Returns the cell and ξ of each point. */
    private static double[][] places(Batch batch, int dimension) {
        double[][] places = batch.scratch(1 + dimension);
        for (int p = 0; p < batch.size(); p++) {
            places[0][p] = batch.cells()[p % batch.lanes()];
            for (int axis = 0; axis < dimension; axis++) {
                places[1 + axis][p] = batch.referencePoint(p)[axis];
            }
        }
        return places;
    }
}

package org.meniscus.engine.check;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.spi.MovingPoints;

/** How far φ = 0 lies from each marker, in the elements of the marker's cell. */
final class MarkerDistances {
    /** Up to this distance φ is as good as linear, and the distance is |φ| / |∇ξφ|. */
    private static final double LINEAR = 0.5;

    /** Up to this distance that also serves for a zero that has left the mesh just ahead of its marker. */
    private static final double JUST_OUTSIDE = 2;

    private MarkerDistances() {}

    /** Takes markers that all lie in the mesh. Where no zero is left, the distance is the size of the domain. */
    static double[] of(Discretization discretization, MovingPoints points, MarkerSet markers, double[] phi) {
        double[][] x = markers.positions();
        points.moveTo(x);
        double[][] inverse = points.inverseJacobians();
        double[][] terms = points.valuesAndGradients(phi);
        double[] distances = new double[markers.count()];
        double[][] feet = new double[3][markers.count()];
        for (int p = 0; p < distances.length; p++) {
            double slopeSquared = Double.MIN_NORMAL;
            double[] gradient = new double[3];
            for (int direction = 0; direction < terms.length - 1; direction++) {
                slopeSquared += terms[1 + direction][p] * terms[1 + direction][p];
                for (int axis = 0; axis < 3; axis++) {
                    gradient[axis] += inverse[3 * direction + axis][p] * terms[1 + direction][p];
                }
            }
            distances[p] = Math.abs(terms[0][p]) / Math.sqrt(slopeSquared);
            for (int axis = 0; axis < 3; axis++) {
                feet[axis][p] = x[axis][p] - terms[0][p] * gradient[axis] / Math.pow(MathArrays.safeNorm(gradient), 2);
            }
        }
        points.moveTo(feet);
        double[] atFeet = points.inverseJacobians()[0];
        int[] far = IntStream.range(0, distances.length)
                .filter(p -> !(distances[p] < (Double.isNaN(atFeet[p]) ? JUST_OUTSIDE : LINEAR)))
                .toArray();
        if (far.length > 0) {
            double[] zeros = ZeroPoints.of(discretization, phi);
            double length = Math.pow(discretization.measure(), 1.0 / discretization.dimension());
            double[] nearest = new double[far.length];
            discretization.inParallel(far.length, i -> nearest[i] = nearest(zeros, x, inverse, far[i]));
            discretization.communicator().reduce(nearest, Communicator.Reduction.MIN);
            for (int i = 0; i < far.length; i++) {
                distances[far[i]] = Double.isFinite(nearest[i])
                        ? nearest[i]
                        : Math.sqrt(squaredElements(inverse, far[i], length, length, length));
            }
        }
        return distances;
    }

    private static double nearest(double[] zeros, double[][] x, double[][] inverse, int p) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < zeros.length; i += 3) {
            least = Math.min(
                    least,
                    squaredElements(inverse, p, zeros[i] - x[0][p], zeros[i + 1] - x[1][p], zeros[i + 2] - x[2][p]));
        }
        return Math.sqrt(least);
    }

    private static double squaredElements(double[][] inverse, int p, double dx, double dy, double dz) {
        double squared = 0;
        for (int row = 0; row < inverse.length; row += 3) {
            double along = inverse[row][p] * dx + inverse[row + 1][p] * dy + inverse[row + 2][p] * dz;
            squared += along * along;
        }
        return squared;
    }
}

package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Kernels;

/**
 * The geometry at the points of a batch.
 *
 * @param weights of each point; or if {@code ruleWeights} is not empty, |det J| of each lane, for those to multiply
 * @param inverse J⁻¹ as [direction][axis][point]
 * @param period the number of values in each entry of J⁻¹: one for each lane if all cells are affine
 * @param normals outward, on the boundary; else empty
 * @param faultyLane the first lane whose cell is flat or tangled, or -1
 * @param tangled whether that cell's orientation reverses
 */
record Metric(
        double[] weights,
        double[] ruleWeights,
        double[][][] inverse,
        int period,
        double[][] normals,
        int faultyLane,
        boolean tangled) {
    private static final double AFFINE = 1e-13;

    /** Derives all from J, given as [direction][x, y or z][point]. Affine cells' arrays go through {@code shared}. */
    static Metric of(double[][][] jacobian, Rule[] rules, int ambient, UnaryOperator<double[]> shared) {
        int dimension = jacobian.length;
        int lanes = rules.length;
        int size = rules[0].size() * lanes;
        int period = isAffine(jacobian, lanes, size) ? lanes : size;
        double[][][] inverse = new double[dimension][ambient][period];
        double[] determinants = new double[period];
        double[][] orientations = new double[3][period];
        Tangents tangents = new Tangents(dimension);
        for (int p = 0; p < period; p++) {
            for (int direction = 0; direction < dimension; direction++) {
                for (int axis = 0; axis < 3; axis++) {
                    tangents.set(direction, axis, jacobian[direction][axis][p]);
                }
            }
            tangents.invert();
            determinants[p] = Math.abs(tangents.determinant());
            for (int axis = 0; axis < 3; axis++) {
                orientations[axis][p] = tangents.orientation(axis);
            }
            for (int direction = 0; direction < dimension; direction++) {
                for (int axis = 0; axis < ambient; axis++) {
                    // Adding 0 turns −0 into 0, so that equal arrays have the same bits.
                    inverse[direction][axis][p] = tangents.inverse(direction, axis) + 0.0;
                }
            }
        }
        double[] weights = new double[size];
        for (int q = 0; q < rules[0].size(); q++) {
            for (int lane = 0; lane < lanes; lane++) {
                weights[q * lanes + lane] =
                        determinants[period == lanes ? lane : q * lanes + lane] * rules[lane].weight(q);
            }
        }
        double[][] normals = rules[0].normal() == null ? new double[0][] : turnToSides(inverse, period, rules, weights);
        int faulty = 0;
        while (faulty < lanes && !isFlat(determinants, faulty, lanes) && !isTangled(orientations, faulty, lanes)) {
            faulty++;
        }
        boolean compact =
                period < size && normals.length == 0 && Arrays.stream(rules).allMatch(rules[0]::equals);
        for (int direction = 0; direction < dimension && period < size; direction++) {
            double[][] row = inverse[direction];
            Arrays.setAll(row, axis -> shared.apply(row[axis]));
        }
        return new Metric(
                compact ? shared.apply(determinants) : weights,
                compact ? rules[0].weights() : new double[0],
                inverse,
                period,
                normals,
                faulty < lanes ? faulty : -1,
                faulty < lanes && !isFlat(determinants, faulty, lanes));
    }

    /** Returns the metric of compact affine cells for one point in each, which has all of the rule's weight. */
    Metric atCentroids(double weight, UnaryOperator<double[]> shared) {
        double[] ofCells = weights.clone();
        for (int lane = 0; lane < ofCells.length; lane++) {
            ofCells[lane] *= weight;
        }
        return new Metric(shared.apply(ofCells), new double[0], inverse, period, normals, faultyLane, tangled);
    }

    /** Returns the largest size of an entry of J⁻¹. */
    double steepest(Kernels kernels) {
        double steepest = 0;
        for (double[][] row : inverse) {
            for (double[] entry : row) {
                steepest = Math.max(steepest, kernels.largestSize(entry, 0, period));
            }
        }
        return steepest;
    }

    private static boolean isAffine(double[][][] jacobian, int lanes, int size) {
        for (double[][] column : jacobian) {
            for (int lane = 0; lane < lanes; lane++) {
                double length = Math.abs(column[0][lane]) + Math.abs(column[1][lane]) + Math.abs(column[2][lane]);
                for (double[] entry : column) {
                    for (int p = lane + lanes; p < size; p += lanes) {
                        if (Math.abs(entry[p] - entry[lane]) > AFFINE * length) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }

    /** Nanson's formula, n dS = |det J| J⁻ᵀ N dŜ: returns n, and turns the weights into dS. */
    private static double[][] turnToSides(double[][][] inverse, int period, Rule[] rules, double[] weights) {
        double[][] normals = new double[inverse[0].length][weights.length];
        for (int p = 0; p < weights.length; p++) {
            double[] reference = Objects.requireNonNull(rules[p % rules.length].normal());
            double squared = 0;
            for (int axis = 0; axis < normals.length; axis++) {
                for (int direction = 0; direction < reference.length; direction++) {
                    normals[axis][p] += inverse[direction][axis][p % period] * reference[direction];
                }
                squared += normals[axis][p] * normals[axis][p];
            }
            double length = Math.sqrt(squared);
            weights[p] *= length;
            for (double[] normal : normals) {
                normal[p] = length > 0 ? normal[p] / length : 0;
            }
        }
        return normals;
    }

    private static boolean isFlat(double[] determinants, int lane, int lanes) {
        for (int p = lane; p < determinants.length; p += lanes) {
            if (!Double.isFinite(determinants[p]) || determinants[p] == 0) {
                return true;
            }
        }
        return false;
    }

    /** A cell is sound if the orientation at each point agrees with their sum. */
    private static boolean isTangled(double[][] orientations, int lane, int lanes) {
        double[] sum = new double[3];
        for (int p = lane; p < orientations[0].length; p += lanes) {
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += orientations[axis][p];
            }
        }
        for (int p = lane; p < orientations[0].length; p += lanes) {
            if (sum[0] * orientations[0][p] + sum[1] * orientations[1][p] + sum[2] * orientations[2][p] <= 0) {
                return true;
            }
        }
        return false;
    }
}

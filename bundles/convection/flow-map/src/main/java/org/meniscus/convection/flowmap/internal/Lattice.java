package org.meniscus.convection.flowmap.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/**
 * An even grid around the mesh, and cubic splines on it. A vector at each point is one array, with x fastest and the d
 * components of a point side by side.
 */
final class Lattice {
    /** The layers of points around the mesh. The outermost only completes the splines. */
    static final int PADDING = 4;

    private static final int POINTS_A_TASK = 512;
    private static final double MOST_POINTS = 2e8;

    final int dimension;
    final int size;
    final int[] counts = {1, 1, 1};
    final int[] strides = new int[3];
    final double[] spacing = {1, 1, 1};
    /** From the first corner of a cell to each. Bit a of a corner's number is a step along axis a. */
    final int[] cornerOffsets;

    private final double[] origin = new double[3];
    private final double[] density = new double[3];
    private final Discretization discretization;
    /** The pivots of the system c[i − 1] + 4 c[i] + c[i + 1] = 6 f[i], with c = f at both ends. */
    private final double[] pivots;

    Lattice(Discretization discretization, double[] lower, double[] upper, int[] cells) {
        this.discretization = discretization;
        dimension = cells.length;
        double points = 1;
        for (int axis = 0; axis < dimension; axis++) {
            spacing[axis] = (upper[axis] - lower[axis]) / cells[axis];
            density[axis] = 1 / spacing[axis];
            origin[axis] = lower[axis] - PADDING * spacing[axis];
            counts[axis] = cells[axis] + 1 + 2 * PADDING;
            strides[axis] = (int) points;
            points *= counts[axis];
        }
        if (points > MOST_POINTS) {
            throw new InputException(String.format(
                    Locale.ROOT, "convection.cells: gives %.3g points; the limit is %.3g", points, MOST_POINTS));
        }
        size = (int) points;
        cornerOffsets = IntStream.range(0, 1 << dimension)
                .map(corner -> IntStream.range(0, cells.length)
                        .map(axis -> ((corner >> axis) & 1) * strides[axis])
                        .sum())
                .toArray();
        pivots = new double[Math.max(counts[0], Math.max(counts[1], counts[2]))];
        for (int i = 1; i < pivots.length; i++) {
            pivots[i] = 1 / (4 - pivots[i - 1]);
        }
    }

    int index(int point, int axis) {
        return point / strides[axis] % counts[axis];
    }

    /** Returns x, y and z of each point in turn. */
    double[] positions() {
        double[] positions = new double[3 * size];
        Arrays.setAll(positions, i -> i % 3 < dimension ? origin[i % 3] + index(i / 3, i % 3) * spacing[i % 3] : 0);
        return positions;
    }

    int nearestPoint(double... position) {
        int point = 0;
        for (int axis = 0; axis < dimension; axis++) {
            point += strides[axis]
                    * (int) Math.max(
                            0, Math.min(counts[axis] - 1, Math.round((position[axis] - origin[axis]) * density[axis])));
        }
        return point;
    }

    /** Returns the first corner of the cell around a position. */
    int cellAt(double x, double y, double z) {
        return (int) within(x, 0)
                + strides[1] * (int) within(y, 1)
                + (dimension == 2 ? 0 : strides[2] * (int) within(z, 2));
    }

    /** Returns the weight of a corner of that cell in linear interpolation. */
    double cornerWeight(int corner, double[] position) {
        double weight = 1;
        for (int axis = 0; axis < dimension; axis++) {
            double cells = within(position[axis], axis);
            weight *= ((corner >> axis) & 1) == 1 ? cells - (int) cells : 1 - (cells - (int) cells);
        }
        return weight;
    }

    /** Works through the numbers below a count in fixed ranges, on all threads. */
    void inRanges(int count, Fields.Block work) {
        Fields.inBlocks(discretization, count, POINTS_A_TASK, work);
    }

    /** Returns the largest of a value over some points; 0 if there are none. */
    double largest(int[] points, IntToDoubleFunction value) {
        double[] largest = new double[points.length / POINTS_A_TASK + 1];
        inRanges(points.length, (from, to) -> {
            double own = 0;
            for (int i = from; i < to; i++) {
                own = Math.max(own, value.applyAsDouble(points[i]));
            }
            largest[from / POINTS_A_TASK] = own;
        });
        return Arrays.stream(largest).max().orElseThrow();
    }

    /** Replaces values at the points by the coefficients of the natural spline through them, and returns the array. */
    double[] toSpline(double[] values) {
        for (int axis = 0; axis < dimension; axis++) {
            int count = counts[axis];
            int stride = dimension * strides[axis];
            int slabs = values.length / (count * stride);
            // Lines that are solved together: side by side in memory if they can be, else one after another.
            int width = Math.min(stride, POINTS_A_TASK / 4);
            int bundles = (stride + width - 1) / width;
            int slabsATask = Math.max(1, 4 * POINTS_A_TASK / (count * width));
            discretization.inParallel((slabs + slabsATask - 1) / slabsATask * bundles, task -> {
                int first = task % bundles * width;
                for (int slab = task / bundles * slabsATask;
                        slab < Math.min(slabs, (task / bundles + 1) * slabsATask);
                        slab++) {
                    solveLines(values, slab * count * stride + first, Math.min(width, stride - first), stride, count);
                }
            });
        }
        return values;
    }

    private void solveLines(double[] c, int start, int width, int stride, int count) {
        for (int i = 1; i < count - 1; i++) {
            double pivot = pivots[i];
            for (int at = start + i * stride, end = at + width; at < end; at++) {
                c[at] = (6 * c[at] - c[at - stride]) * pivot;
            }
        }
        for (int i = count - 2; i > 0; i--) {
            double pivot = pivots[i];
            for (int at = start + i * stride, end = at + width; at < end; at++) {
                c[at] -= pivot * c[at + stride];
            }
        }
    }

    /** Writes a spline's vector at a position, as x, y and z. Beyond the grid it goes on unchanged. */
    void evaluate(double[] c, double x, double y, double z, double[] out) {
        double gx = within(x, 0);
        double gy = within(y, 1);
        int ix = (int) gx;
        int iy = (int) gy;
        int corner = dimension * (ix - 1 + strides[1] * (iy - 1));
        if (dimension == 2) {
            evaluateFlat(c, corner, gx - ix, gy - iy, out);
        } else {
            double gz = within(z, 2);
            int iz = (int) gz;
            evaluateSolid(c, corner + 3 * strides[2] * (iz - 1), gx - ix, gy - iy, gz - iz, out);
        }
    }

    // The two dimensions are written out because this is where a step spends its time.
    private void evaluateFlat(double[] c, int corner, double fx, double fy, double[] out) {
        double w0 = weight(0, fx);
        double w1 = weight(1, fx);
        double w2 = weight(2, fx);
        double w3 = weight(3, fx);
        double u = 0;
        double v = 0;
        for (int j = 0; j < 4; j++) {
            int at = corner + 2 * j * strides[1];
            double w = weight(j, fy);
            u += w * (w0 * c[at] + w1 * c[at + 2] + (w2 * c[at + 4] + w3 * c[at + 6]));
            v += w * (w0 * c[at + 1] + w1 * c[at + 3] + (w2 * c[at + 5] + w3 * c[at + 7]));
        }
        out[0] = u;
        out[1] = v;
        out[2] = 0;
    }

    private void evaluateSolid(double[] c, int corner, double fx, double fy, double fz, double[] out) {
        double w0 = weight(0, fx);
        double w1 = weight(1, fx);
        double w2 = weight(2, fx);
        double w3 = weight(3, fx);
        double u = 0;
        double v = 0;
        double s = 0;
        for (int k = 0; k < 4; k++) {
            double wz = weight(k, fz);
            for (int j = 0; j < 4; j++) {
                int at = corner + 3 * (j * strides[1] + k * strides[2]);
                double w = wz * weight(j, fy);
                u += w * (w0 * c[at] + w1 * c[at + 3] + (w2 * c[at + 6] + w3 * c[at + 9]));
                v += w * (w0 * c[at + 1] + w1 * c[at + 4] + (w2 * c[at + 7] + w3 * c[at + 10]));
                s += w * (w0 * c[at + 2] + w1 * c[at + 5] + (w2 * c[at + 8] + w3 * c[at + 11]));
            }
        }
        out[0] = u;
        out[1] = v;
        out[2] = s;
    }

    /** The cubic B-spline of the point k − 1 places from the start of a cell, at the fraction f of that cell. */
    private static double weight(int k, double f) {
        double g = k < 2 ? 1 - f : f;
        return k == 0 || k == 3 ? g * g * g * (1 / 6.0) : 1 / 6.0 + 0.5 * g * (1 + g * (1 - g));
    }

    /** Returns a coordinate in cells, kept where a spline has all its coefficients. NaN gives the lower end. */
    private double within(double coordinate, int axis) {
        double cells = (coordinate - origin[axis]) * density[axis];
        double last = counts[axis] - 2.000001;
        return cells > 1 ? (cells < last ? cells : last) : 1;
    }
}

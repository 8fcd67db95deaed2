package org.meniscus.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The monomials in 2 or 3 variables up to degree 4, by rising degree, so that those of a lower degree come first. */
final class Monomials {
    static final int DEGREE = 4;

    private static final List<Monomials> OF_DIMENSION = List.of(new Monomials(2), new Monomials(3));

    final int dimension;
    private final int[][] powers;

    /** For each monomial and axis, the monomial with one power less along it; any, if it has none. */
    private final int[][] lowered;

    private final int[] firstAxis;

    private Monomials(int dimension) {
        this.dimension = dimension;
        int side = DEGREE + 1;
        powers = IntStream.range(0, (int) Math.pow(side, dimension))
                .mapToObj(i -> new int[] {i % side, i / side % side, i / side / side})
                .filter(power -> sum(power) <= DEGREE)
                .sorted(Comparator.comparingInt(Monomials::sum))
                .toArray(int[][]::new);
        lowered = Arrays.stream(powers)
                .map(power -> IntStream.range(0, 3)
                        .map(axis -> indexOfLowered(power, axis))
                        .toArray())
                .toArray(int[][]::new);
        firstAxis = Arrays.stream(powers)
                .mapToInt(power -> power[0] > 0 ? 0 : power[1] > 0 ? 1 : 2)
                .toArray();
    }

    static Monomials of(int dimension) {
        return OF_DIMENSION.get(dimension - 2);
    }

    private static int sum(int[] power) {
        return power[0] + power[1] + power[2];
    }

    private int indexOfLowered(int[] power, int axis) {
        int[] wanted = power.clone();
        wanted[axis]--;
        return IntStream.range(0, powers.length)
                .filter(k -> Arrays.equals(powers[k], wanted))
                .findFirst()
                .orElse(0);
    }

    /** Returns the number of monomials up to a degree. */
    int count(int degree) {
        return (degree + 1) * (degree + 2) * (dimension == 3 ? degree + 3 : 3) / 6;
    }

    int degree(int monomial) {
        return sum(powers[monomial]);
    }

    /** Writes the first few at a point. */
    void evaluate(double[] u, double[] out) {
        out[0] = 1;
        for (int k = 1; k < out.length; k++) {
            out[k] = out[lowered[k][firstAxis[k]]] * u[firstAxis[k]];
        }
    }

    /** Returns the coefficients of a polynomial's derivative along an axis, over a length. */
    double[] derivative(double[] coefficients, int axis, double length) {
        double[] derivative = new double[count(Math.max(0, degree(coefficients.length - 1) - 1))];
        for (int k = 1; k < coefficients.length; k++) {
            derivative[lowered[k][axis]] += powers[k][axis] * coefficients[k] / length;
        }
        return derivative;
    }

    static double dot(double[] shorter, double[] other) {
        double sum = 0;
        for (int k = 0; k < shorter.length; k++) {
            sum += shorter[k] * other[k];
        }
        return sum;
    }
}

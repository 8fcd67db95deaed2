package org.meniscus.simd.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.fem.spi.Conjugate;
import org.meniscus.fem.spi.Form;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Places;
import org.meniscus.fem.spi.Rounded;
import org.meniscus.fem.spi.Slices;
import org.meniscus.fem.spi.Stacks;

/** Each kernel against its scalar twin, at sizes that leave part of a vector over. */
class VectorKernelsTest {
    private static final Kernels SIMD = new SimdProvider().kernels().orElseThrow();
    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7, 8, 9, 15, 17, 31, 32, 33, 41, 64, 127})
    void batchKernelsAgree(int lanes) {
        double[] table = numbers(5 * 3);
        double[] left = numbers(5 * 3 * lanes);
        double[] right = numbers(4 * 3 * lanes);
        for (boolean add : new boolean[] {false, true}) {
            assertAgree(5 * lanes, (kernels, out) -> kernels.contract(table, 5, 3, null, right, out, lanes, add));
            assertAgree(3 * lanes, (kernels, out) -> kernels.contract(table, 3, 5, left, right, out, lanes, add));
            assertAgree(20 * lanes, (kernels, out) -> kernels.products(left, 5, right, 4, 3, out, lanes, add));
            assertAgree(6 * lanes, (kernels, out) -> kernels.products(right, 2, left, 3, 5, out, lanes, add));
        }
        for (int depth : new int[] {1, 3, 4}) {
            assertAgree(2 * lanes, (kernels, out) -> kernels.sumOfRows(left, right, depth, out, 1, lanes));
        }
        for (int count = 1; count <= 4; count++) {
            double[][] factors = arrays(count, 3 * lanes);
            double[][] terms = arrays(count, 3 * lanes);
            assertAgree(3 * lanes, (kernels, out) -> kernels.transform(factors, lanes, terms, out, 3 * lanes));
            assertAgree(3 * lanes, (kernels, out) -> kernels.transform(factors, 3 * lanes, terms, out, 3 * lanes));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 3, 3, 17", "4, 4, 4, 8", "8, 8, 4, 27", "9, 2, 3, 16", "6, 5, 4, 3"})
    void cellMatricesAreTheSumsOverTheirPoints(int functions, int points, int terms, int lanes) {
        double[][] basis = arrays(terms, functions * points);
        Form form = new Form(
                Form.table(basis, functions, points),
                functions,
                points,
                numbers(points * lanes),
                arrays(terms, points * lanes),
                arrays(terms, points * lanes));
        double[] expected = new double[functions * functions * lanes + 9];
        for (int entry = 0; entry < functions * functions * lanes; entry++) {
            for (int q = 0; q < points; q++) {
                int point = q * lanes + entry % lanes;
                double test = 0;
                double trial = 0;
                for (int t = 0; t < terms; t++) {
                    test += basis[t][entry / lanes / functions * points + q] * form.test()[t][point];
                    trial += basis[t][entry / lanes % functions * points + q] * form.trial()[t][point];
                }
                expected[entry] += form.weights()[point] * test * trial;
            }
        }
        for (Kernels kernels : List.of(SIMD, Kernels.SCALAR)) {
            double[] actual = Arrays.copyOf(numbers(functions * functions * lanes), expected.length);
            kernels.matrices(form, numbers(form.room()), actual, lanes);
            assertArrayEquals(expected, actual, 1e-13);
        }
    }

    /** Each sum goes before the range. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 8, 9, 33, 127})
    void updatesOfVectorsAgree(int length) {
        int to = 2 + length;
        double[] x = numbers(to);
        double[] y = numbers(to);
        assertAgree(to, (kernels, out) -> out[0] = kernels.dot(x, y, 2, to));
        assertAgree(to, (kernels, out) -> out[0] = kernels.combine(out, 0.3, out, -0.7, y, 2, to));
        assertAgree(to, (kernels, out) -> out[0] = kernels.scale(out, x, y, 2, to));
        assertAgree(2, (kernels, out) -> kernels.dots(x, y, x, out, 2, to));
        double[][] given = arrays(8, to + 9);
        for (int watched = 0; watched <= given.length; watched++) {
            int place = watched;
            assertAgree(to, (kernels, out) -> {
                double[][] v = Stream.of(given).map(double[]::clone).toArray(double[][]::new);
                kernels.turnAndMove(
                        new Conjugate(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]), 0.3, -0.7, out, 2, to);
                if (place < v.length) {
                    System.arraycopy(v[place], 0, out, 0, out.length);
                }
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 32, 40, 77, 80})
    void productsOfLikeSlicesAgree(int rows) {
        int[] kinds = {0, 0, 0, 0, 0, 3, 0, 0, 0, 0};
        Slices slices = new Slices(
                IntStream.rangeClosed(0, kinds.length).map(slice -> 3 * slice).toArray(),
                kinds,
                new int[] {0, 1, 9, 0, 2, 5},
                new int[0]);
        double[] values = numbers(3 * Slices.HEIGHT * kinds.length);
        double[] x = numbers(90);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, slices.starts(), values, x, out, 0, rows));
        Rounded rounded = new Rounded(random.ints(kinds.length, 0, 200).toArray(), new float[values.length]);
        SIMD.round(values, 0, values.length, rounded.values(), 0);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, rounded, x, out, 0, rows));
        byte[] gaps = new byte[3 * kinds.length];
        gaps[3 * kinds.length - 1] = 0x12;
        assertAgree(
                rows,
                (kernels, out) -> kernels.extremesOfRows(slices, gaps, x, values, out, new double[rows], 0, rows));
        assertAgree(
                rows,
                (kernels, out) -> kernels.extremesOfRows(slices, gaps, x, values, new double[rows], out, 0, rows));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 16, 21, 24})
    void matrixProductsAgree(int rows) {
        int[] columns = random.ints(4L * Slices.HEIGHT, 0, 30).toArray();
        Slices slices = new Slices(new int[] {0, 3, 6, 7}, new int[] {1, ~0, ~24}, new int[] {-1, 0, 5, 22}, columns);
        double[] values = numbers(7 * Slices.HEIGHT);
        double[] x = numbers(30);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, slices.starts(), values, x, out, 0, rows));
        Rounded rounded = new Rounded(new int[] {35, 3, 27}, new float[3 + values.length]);
        SIMD.round(values, 0, 24, rounded.values(), 35);
        Kernels.SCALAR.round(values, 24, values.length, rounded.values(), 3);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, rounded, x, out, 0, rows));
        double[][] products = new double[2][rows];
        SIMD.multiply(slices, slices.starts(), values, x, products[0], 0, rows);
        SIMD.multiply(slices, rounded, x, products[1], 0, rows);
        assertArrayEquals(products[0], products[1], 2e-7);
        byte[] gaps = {(byte) 0x81, 0, 0x5A, 0, 0, 0, 0};
        double[] high = numbers(30);
        assertAgree(
                rows, (kernels, out) -> kernels.extremesOfRows(slices, gaps, x, high, out, new double[rows], 0, rows));
        assertAgree(
                rows, (kernels, out) -> kernels.extremesOfRows(slices, gaps, x, high, new double[rows], out, 0, rows));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 8, 13, 40})
    void entriesMoveToTheirPlacesInRunsOrNot(int run) {
        int[] indices = IntStream.range(0, 120)
                .map(i -> (60 + 7 * (i / run)) % 90 + i % run)
                .toArray();
        Places places = Places.of(indices, UnaryOperator.identity());
        assertEquals(run >= Places.RUN, places.runs().length > 0);
        double[] own = numbers(indices.length);
        double[] large = numbers(130);
        double[][] expected = {large.clone(), large.clone(), large.clone()};
        for (int i = 0; i < indices.length; i++) {
            expected[0][indices[i]] += own[i];
            expected[1][indices[i]] = Math.min(expected[1][indices[i]], own[i]);
            expected[2][indices[i]] = Math.max(expected[2][indices[i]], own[i]);
        }
        for (Kernels kernels : List.of(SIMD, Kernels.SCALAR)) {
            double[][] actual = {large.clone(), large.clone(), large.clone(), new double[own.length]};
            kernels.add(places, own, actual[0]);
            double[] stacked = large.clone();
            kernels.add(Stacks.of(indices, UnaryOperator.identity()), own, stacked);
            assertArrayEquals(expected[0], stacked, 1e-14);
            kernels.widen(places, own, own, actual[1], actual[2]);
            kernels.gather(places, large, actual[3]);
            IntStream.range(0, 3).forEach(k -> assertArrayEquals(expected[k], actual[k], 1e-14));
            assertArrayEquals(Arrays.stream(indices).mapToDouble(i -> large[i]).toArray(), actual[3]);
            assertEquals(
                    -Arrays.stream(large, 3, 4 + run).min().orElseThrow(),
                    kernels.largest(large, -1, new int[] {3, 4, 4, 4 + run}));
        }
        for (int rows : new int[] {1, 3, 4, 9, 27}) {
            double[] given = numbers(rows * run);
            double[][][] found = new double[2][2][rows * run];
            SIMD.extremes(given, rows, found[0][0], found[0][1], run);
            Kernels.SCALAR.extremes(given, rows, found[1][0], found[1][1], run);
            IntStream.range(0, 2)
                    .forEach(k -> assertArrayEquals(Arrays.copyOf(found[1][k], run), Arrays.copyOf(found[0][k], run)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, 2, Double.NEGATIVE_INFINITY, Double.NaN})
    void theLargestSizeIsFoundAtEachPlaceInARangeAndNotOutside(double odd) {
        for (Kernels kernels : List.of(SIMD, Kernels.SCALAR)) {
            for (int place = 0; place < 60; place++) {
                double[] values = numbers(60);
                values[place] = odd;
                assertEquals(
                        Arrays.stream(values, 3, 56).map(Math::abs).max().orElseThrow(),
                        kernels.largestSize(values, 3, 56));
            }
            assertEquals(0, kernels.largestSize(new double[] {odd}, 1, 1));
        }
    }

    /** The entries past the size must stay as they were. */
    private void assertAgree(int size, BiConsumer<Kernels, double[]> kernel) {
        double[] expected = numbers(size + 9);
        double[] actual = expected.clone();
        kernel.accept(Kernels.SCALAR, expected);
        kernel.accept(SIMD, actual);
        assertArrayEquals(expected, actual, 1e-13);
    }

    private double[] numbers(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    private double[][] arrays(int count, int length) {
        return Stream.generate(() -> numbers(length)).limit(count).toArray(double[][]::new);
    }
}

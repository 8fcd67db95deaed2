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
import org.junit.jupiter.params.provider.ValueSource;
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
            assertAgree(5 * lanes, (kernels, out) -> kernels.contract(table, 5, 3, right, out, lanes, add));
            assertAgree(20 * lanes, (kernels, out) -> kernels.products(left, 5, right, 4, 3, out, lanes, add));
            assertAgree(6 * lanes, (kernels, out) -> kernels.products(right, 2, left, 3, 5, out, lanes, add));
        }
        for (int count = 3; count <= 4; count++) {
            double[][] tables = arrays(count, 5 * 3);
            double[][] terms = arrays(count, 3 * lanes);
            assertAgree(15 * lanes, (kernels, out) -> kernels.combine(tables, 5, 3, terms, out, lanes));
        }
        for (int count = 1; count <= 4; count++) {
            double[][] factors = arrays(count, 3 * lanes);
            double[][] terms = arrays(count, 3 * lanes);
            assertAgree(3 * lanes, (kernels, out) -> kernels.transform(factors, lanes, terms, out, 3 * lanes));
            assertAgree(3 * lanes, (kernels, out) -> kernels.transform(factors, 3 * lanes, terms, out, 3 * lanes));
        }
        assertAgree(1, (kernels, out) -> out[0] = kernels.dot(left, right, 2, 2 + lanes));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 16, 21, 24})
    void matrixProductsAgree(int rows) {
        int[] columns = random.ints(4L * Slices.HEIGHT, 0, 30).toArray();
        Slices slices = new Slices(new int[] {0, 3, 6, 7}, new int[] {1, ~0, ~24}, new int[] {-1, 0, 5, 22}, columns);
        double[] values = numbers(7 * Slices.HEIGHT);
        double[] x = numbers(30);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, values, x, out, 0, rows));
        Rounded rounded = new Rounded(new int[] {35, 3, 27}, new float[3 + values.length]);
        SIMD.round(values, 0, 24, rounded.values(), 35);
        Kernels.SCALAR.round(values, 24, values.length, rounded.values(), 3);
        assertAgree(rows, (kernels, out) -> kernels.multiply(slices, rounded, x, out, 0, rows));
        double[][] products = new double[2][rows];
        SIMD.multiply(slices, values, x, products[0], 0, rows);
        SIMD.multiply(slices, rounded, x, products[1], 0, rows);
        assertArrayEquals(products[0], products[1], 2e-7);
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
        assertAgree(2 * run, (kernels, out) -> kernels.extremes(own, 3, run > 8, out, 2, run));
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

package org.meniscus.fem.internal.layout;

import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DistinctArraysTest {
    /** The geometry of a box with 2ⁿ cells an edge is made of such. */
    @Test
    void constantPowersOfTwoAreEachShared() {
        DistinctArrays distinct = new DistinctArrays();
        for (int exponent = -30; exponent <= 30; exponent++) {
            double[] first = new double[256];
            Arrays.fill(first, Math.scalb(1.0, exponent));
            assertSame(first, distinct.shared(first));
            assertSame(first, distinct.shared(first.clone()));
        }
    }
}

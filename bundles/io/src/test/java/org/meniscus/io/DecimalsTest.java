package org.meniscus.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Property(seed = "1")
    void everyWayToWriteADoubleReadsAsJavaReadsIt(@ForAll long bits, @ForAll @IntRange(max = 20) int decimals) {
        double value = Double.longBitsToDouble(bits);
        double moderate = (double) bits / Math.pow(10, decimals);
        for (String word : List.of(
                Double.toString(Double.isFinite(value) ? value : 0),
                String.format(Locale.ROOT, "%." + decimals + "f", moderate))) {
            assertEquals(Double.parseDouble(word), Decimals.parse(word), word);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1,5", "1e", "0x10", "1d", " 1", "1.2.3", "inf"})
    void otherWordsAreNoNumbers(String word) {
        assertEquals(Double.NaN, Decimals.parse(word));
    }

    @Test
    void anInfinityKeepsItsSign() {
        assertEquals(OptionalDouble.of(Double.NEGATIVE_INFINITY), Decimals.nonFinite("-inf"));
        assertEquals(OptionalDouble.of(Double.POSITIVE_INFINITY), Decimals.nonFinite("+Infinity"));
        assertEquals(OptionalDouble.empty(), Decimals.nonFinite("infinite"));
    }
}

package org.meniscus.io;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as files write them, with a decimal point and an optional exponent. The usual ones make no object. */
public final class Decimals {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final long EXACT_INTEGERS = 1L << 53;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Decimals() {}

    /** Returns the value of a word, rounded correctly; NaN if it is no decimal number. */
    public static double parse(CharSequence word) {
        int length = word.length();
        boolean isNegative = length > 0 && word.charAt(0) == '-';
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (int index = isNegative ? 1 : 0; index < length; index++) {
            char character = word.charAt(index);
            if (character >= '0' && character <= '9' && mantissa < EXACT_INTEGERS) {
                mantissa = 10 * mantissa + (character - '0');
                digits++;
            } else if (character == '.' && point < 0) {
                point = digits;
            } else {
                return anyDecimal(word);
            }
        }
        int decimals = point < 0 ? 0 : digits - point;
        if (digits == 0 || mantissa > EXACT_INTEGERS || decimals >= POWERS_OF_TEN.length) {
            return anyDecimal(word);
        }
        // The quotient of two exact doubles is rounded correctly.
        double value = (double) mantissa / POWERS_OF_TEN[decimals];
        return isNegative ? -value : value;
    }

    private static double anyDecimal(CharSequence word) {
        return DECIMAL.matcher(word).matches() ? Double.parseDouble(word.toString()) : Double.NaN;
    }

    /** Returns NaN or an infinity, if a word spells one as C, Fortran or Java do. */
    public static OptionalDouble nonFinite(String word) {
        return switch (word.replaceFirst("^[+-]", "").toLowerCase(Locale.ROOT)) {
            case "nan", "nan(ind)" -> OptionalDouble.of(Double.NaN);
            case "inf", "infinity" ->
                OptionalDouble.of(word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }
}

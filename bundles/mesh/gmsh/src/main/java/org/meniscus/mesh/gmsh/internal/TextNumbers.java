package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.meniscus.api.InputException;

/** Numbers as words. The usual ones are converted without making an object. */
final class TextNumbers implements Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*+,\\d++([eE][+-]?\\d++)?");
    private static final long EXACT_INTEGERS = 1L << 53;
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final Source source;
    private long entryLine;

    TextNumbers(Source source) {
        this.source = source;
    }

    @Override
    public void begin() {}

    @Override
    public long integer() throws IOException {
        source.nextInnerWord();
        int index = signLength();
        long value = 0;
        do {
            int digit = source.wordAt(index++) - '0';
            if (digit < 0 || digit > 9) {
                throw notA("whole number");
            }
            if (value >= Long.MAX_VALUE / 10 && value > (Long.MAX_VALUE - digit) / 10) {
                throw new InputException(source.quotedWord() + " is too large a number");
            }
            value = 10 * value + digit;
        } while (source.wordAt(index) != 0);
        return source.wordAt(0) == '-' ? -value : value;
    }

    @Override
    public long size() throws IOException {
        return integer();
    }

    /** The quotient of two exact doubles is rounded correctly, which covers most of Gmsh's 16-digit numbers. */
    @Override
    public double real() throws IOException {
        source.nextInnerWord();
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (int index = signLength(); source.wordAt(index) != 0; index++) {
            int character = source.wordAt(index);
            if (character >= '0' && character <= '9' && mantissa < EXACT_INTEGERS) {
                mantissa = 10 * mantissa + (character - '0');
                digits++;
            } else if (character == '.' && point < 0) {
                point = digits;
            } else {
                return anyReal();
            }
        }
        int decimals = point < 0 ? 0 : digits - point;
        if (digits == 0 || mantissa > EXACT_INTEGERS || decimals >= POWERS_OF_TEN.length) {
            return anyReal();
        }
        double value = (double) mantissa / POWERS_OF_TEN[decimals];
        return source.wordAt(0) == '-' ? -value : value;
    }

    @Override
    public void beginEntry() throws IOException {
        source.skipBlanks();
        entryLine = source.line();
    }

    /** A line may hold several entries, and an entry several lines. Both at once mean that the numbers have slipped. */
    @Override
    public void endEntry() throws IOException {
        if (source.line() != entryLine && !source.atLineEnd()) {
            throw new InputException("a number is missing or extra on line " + entryLine);
        }
    }

    private double anyReal() {
        String word = source.word();
        if (DECIMAL.matcher(word).matches()) {
            return Double.parseDouble(word);
        }
        return switch (word.substring(signLength()).toLowerCase(Locale.ROOT)) {
            case "nan", "nan(ind)" -> Double.NaN;
            case "inf", "infinity" -> Double.POSITIVE_INFINITY;
            default -> throw notA("number");
        };
    }

    private int signLength() {
        return source.wordAt(0) == '-' || source.wordAt(0) == '+' ? 1 : 0;
    }

    private InputException notA(String kind) {
        String fault = source.quotedWord() + " is not a " + kind;
        if (source.wordAt(0) == '$') {
            return new InputException(fault + ": the section holds less than it announces");
        } else if (DECIMAL_COMMA.matcher(source.word()).matches()) {
            return new InputException(fault + ": it has a decimal comma, where the format needs a point");
        }
        return new InputException(fault);
    }
}

package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** Numbers as words. The usual ones are converted without making an object. */
final class TextNumbers implements Numbers {
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d*+,\\d++([eE][+-]?\\d++)?");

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

    @Override
    public double real() throws IOException {
        source.nextInnerWord();
        double value = Decimals.parse(source.wordView());
        return Double.isNaN(value) ? Decimals.nonFinite(source.word()).orElseThrow(() -> notA("number")) : value;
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

package org.meniscus.vtk.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;

/** Numbers as words. */
final class AsciiFormat {
    private static final int WORD_LIMIT = 400;
    private static final int EXACT_DIGITS = 15;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private AsciiFormat() {}

    static void read(InputStream text, DataArray array) throws IOException {
        StringBuilder word = new StringBuilder();
        int next;
        do {
            next = text.read();
            if (next > ' ' && word.length() == WORD_LIMIT) {
                throw notANumber(word.toString());
            } else if (next > ' ') {
                word.append((char) next);
            } else if (!word.isEmpty()) {
                array.add(number(word));
                word.setLength(0);
            }
        } while (next >= 0);
    }

    /** Most words of a mesh are indices, which are converted without making an object. */
    static double number(CharSequence word) {
        long whole = 0;
        for (int i = 0; i < word.length(); i++) {
            int digit = word.charAt(i) - '0';
            if (digit < 0 || digit > 9 || i == EXACT_DIGITS) {
                return real(word.toString());
            }
            whole = 10 * whole + digit;
        }
        if (word.isEmpty()) {
            throw notANumber("");
        }
        return (double) whole;
    }

    private static double real(String word) {
        if (DECIMAL.matcher(word).matches()) {
            return Double.parseDouble(word);
        }
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "-nan(ind)" -> Double.NaN;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw notANumber(word);
        };
    }

    private static InputException notANumber(String word) {
        return new InputException(XmlFile.quoted(word) + " is not a number"
                + (word.contains(",") ? ": the format needs decimal points, and blanks between numbers" : ""));
    }
}

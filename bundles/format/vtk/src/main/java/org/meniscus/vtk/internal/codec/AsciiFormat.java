package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** Numbers as words. */
public final class AsciiFormat {
    private static final int WORD_LIMIT = 400;

    private AsciiFormat() {}

    public static void read(InputStream text, DataArray array) throws IOException {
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

    public static double number(CharSequence word) {
        double value = Decimals.parse(word);
        return Double.isNaN(value)
                ? Decimals.nonFinite(word.toString()).orElseThrow(() -> notANumber(word.toString()))
                : value;
    }

    private static InputException notANumber(String word) {
        return new InputException(XmlFile.quoted(word) + " is not a number"
                + (word.contains(",") ? ": the format needs decimal points, and blanks between numbers" : ""));
    }
}

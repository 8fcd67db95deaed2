package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** The words of a text file, without its # comments. Faults name the line of the word that was taken last. */
final class Words {
    private static final int LONGEST_WORD = 1000;
    private static final int LONGEST_PREAMBLE = 100_000;
    private static final int LARGEST_COUNT = Integer.MAX_VALUE / 8;
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");
    private final Reader reader;
    private final long size;
    private final StringBuilder preamble = new StringBuilder();
    private int character = ' ';
    private String ahead = "";
    private int lineAhead = 1;
    private int line;

    /** {@code size} is the length of the text, which bounds every count in it. */
    Words(Reader reader, long size) throws IOException {
        this.reader = reader;
        this.size = size;
        advance();
    }

    /** Returns the comments before the first word. */
    String preamble() {
        return preamble.toString();
    }

    int line() {
        return Math.max(1, line);
    }

    boolean atEnd() {
        return ahead.isEmpty();
    }

    boolean atLineEnd() {
        return atEnd() || lineAhead > line;
    }

    boolean atNumber() {
        return !Double.isNaN(Decimals.parse(ahead));
    }

    String next(String what) throws IOException {
        if (atEnd()) {
            throw fault("the file ends before " + what);
        }
        String word = ahead;
        line = lineAhead;
        advance();
        return word;
    }

    /** Takes the next word and the rest of its line. */
    String nextLine(String what) throws IOException {
        StringBuilder text = new StringBuilder(next(what));
        while (!atLineEnd()) {
            text.append(' ').append(next(what));
        }
        return text.toString();
    }

    /** Takes the next word if it is this one. */
    boolean accept(String word) throws IOException {
        boolean found = ahead.equals(word);
        if (found) {
            next(word);
        }
        return found;
    }

    void expect(String word) throws IOException {
        String what = '"' + word + '"';
        if (!accept(word)) {
            throw unexpected(what, next(what));
        }
    }

    int integer(String what, int lowest, int highest) throws IOException {
        long value = whole(what);
        if (value < lowest || value > highest) {
            throw fault(what + " must be " + (lowest == highest ? lowest : "between " + lowest + " and " + highest)
                    + ", but is " + value);
        }
        return (int) value;
    }

    /** Reads how many of something follow. */
    int count(String things, int lowest) throws IOException {
        long value = whole("the number of " + things);
        if (value < lowest) {
            throw fault("the number of " + things + " must be at least " + lowest + ", but is " + value);
        }
        return room(things, (double) value);
    }

    /** Refuses a count that the file is too short for, before any memory is set aside for it. */
    int room(String things, double count) {
        if (count > LARGEST_COUNT || 2 * count > size) {
            throw fault(String.format(Locale.ROOT, "%.0f %s ", count, things)
                    + (2 * count > size
                            ? "cannot fit in a file of " + size + " bytes"
                            : "are past the limit of " + LARGEST_COUNT));
        }
        return (int) count;
    }

    double number(String what) throws IOException {
        String word = next(what);
        double value = Decimals.parse(word);
        if (!Double.isFinite(value)) {
            throw unexpected(what + " (a finite number)", word);
        }
        return value;
    }

    /** Makes a value of what was just read, and adds the line to its faults. */
    <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (InputException e) {
            throw e.at("line " + line());
        }
    }

    InputException unexpected(String what, String found) {
        String start = found.length() > 40 ? found.substring(0, 40) + "..." : found;
        return fault("expected " + what + ", but found \"" + start.replaceAll("[^ -~]", "?") + '"');
    }

    InputException fault(String cause) {
        return new InputException(cause).at("line " + line());
    }

    private long whole(String what) throws IOException {
        String word = next(what);
        if (!INTEGER.matcher(word).matches()) {
            throw unexpected(what + " (a whole number)", word);
        }
        return Long.parseLong(word);
    }

    private void advance() throws IOException {
        for (boolean comment = false; character >= 0; character = reader.read()) {
            comment = character == '#' || (comment && character != '\n');
            if (character == '\n') {
                lineAhead++;
            } else if (!comment && !isBlank(character)) {
                break;
            } else if (line == 0 && preamble.length() < LONGEST_PREAMBLE) {
                preamble.append((char) character);
            }
        }
        StringBuilder word = new StringBuilder();
        for (; character >= 0 && character != '#' && !isBlank(character); character = reader.read()) {
            if (word.append((char) character).length() > LONGEST_WORD) {
                throw new InputException("a word has more than " + LONGEST_WORD + " characters")
                        .at("line " + lineAhead);
            }
        }
        ahead = word.toString();
    }

    private static boolean isBlank(int character) {
        // Some editors start a file with a byte order mark.
        return Character.isWhitespace(character) || character == 0xFEFF;
    }
}

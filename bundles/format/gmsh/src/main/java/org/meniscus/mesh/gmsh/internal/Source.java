package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.meniscus.api.InputException;

/** The bytes and words of a file, read forwards, and the place that has been reached. */
final class Source {
    private static final int END = -1;
    private static final int PREVIEW_BYTES = 4096;
    private static final int WORD_LIMIT = 400;

    private final InputStream stream;
    private final long size;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] word = new byte[WORD_LIMIT];
    private final CharSequence wordView = new WordView();
    private long bufferOffset;
    private int position;
    private int limit;
    private int wordLength;
    private long line = 1;
    private boolean isBinary;
    private String section = "";

    Source(InputStream stream, long size) {
        this.stream = stream;
        this.size = size;
    }

    /** A place from which reading can be taken up later. */
    record Mark(long offset, long line, boolean isBinary, String section) {}

    /** Takes up reading at a mark, given a stream at the start of the file. */
    Source(InputStream stream, long size, Mark mark) throws IOException {
        this(stream, size);
        stream.skipNBytes(mark.offset);
        bufferOffset = mark.offset;
        line = mark.line;
        isBinary = mark.isBinary;
        section = mark.section;
    }

    Mark mark() {
        return new Mark(bufferOffset + position, line, isBinary, section);
    }

    /** Takes a line of UTF-8 text, and returns it without its quotes. */
    String textLine() throws IOException {
        skipBlanks();
        wordLength = 0;
        for (int next = take(); next != '\n'; next = take()) {
            if (wordLength < WORD_LIMIT) {
                word[wordLength++] = (byte) next;
            }
        }
        return new String(word, 0, wordLength, StandardCharsets.UTF_8).strip().replaceAll("^\"|\"$", "");
    }

    /** Returns the line, or the byte offset once binary data has been read. */
    String place() {
        return isBinary ? "byte " + (bufferOffset + position) : "line " + line;
    }

    long line() {
        return line;
    }

    void skipByteOrderMark() throws IOException {
        if (preview().startsWith("\357\273\277")) {
            position += 3;
        }
    }

    /** Returns the next few thousand bytes at the start of a file, without taking them. */
    String preview() throws IOException {
        int length = peek() == END ? 0 : Math.min(PREVIEW_BYTES, limit - position);
        return new String(buffer, position, length, StandardCharsets.ISO_8859_1);
    }

    /** Takes some bytes, and returns them with the first as the lowest. */
    long littleEndian(int bytes) throws IOException {
        isBinary = true;
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits |= (long) take() << (Byte.SIZE * i);
        }
        return bits;
    }

    /** Takes the next word, or returns false if there is none. An overlong word is cut, and ends in a "?". */
    boolean nextWord() throws IOException {
        skipBlanks();
        wordLength = 0;
        for (int next = peek(); next > ' '; next = peek()) {
            position++;
            if (wordLength < WORD_LIMIT) {
                word[wordLength++] = (byte) next;
            } else {
                word[WORD_LIMIT - 1] = '?';
            }
        }
        return wordLength > 0;
    }

    /** Takes a word that cannot be the last of a whole file. */
    void nextInnerWord() throws IOException {
        if (!nextWord() || peek() == END) {
            throw truncated();
        }
    }

    String word() {
        return new String(word, 0, wordLength, StandardCharsets.ISO_8859_1);
    }

    /** Returns the word without a copy, so it changes with the next. */
    CharSequence wordView() {
        return wordView;
    }

    private final class WordView implements CharSequence {
        @Override
        public int length() {
            return wordLength;
        }

        @Override
        public char charAt(int index) {
            return (char) wordAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return word().substring(start, end);
        }

        @Override
        public String toString() {
            return word();
        }
    }

    /** Returns a character of the word, or 0 past its end. */
    int wordAt(int index) {
        return index < wordLength ? word[index] & 0xff : 0;
    }

    /** Returns the word in a form that is fit for a message. */
    String quotedWord() {
        return '"' + printable(word()) + '"';
    }

    /** Returns whether only blanks are left on this line. */
    boolean atLineEnd() throws IOException {
        while (peek() == ' ' || peek() == '\t') {
            position++;
        }
        return peek() < ' ';
    }

    void skipBlanks() throws IOException {
        while (isBlank(peek())) {
            take();
        }
    }

    void skipLine() throws IOException {
        int taken;
        do {
            taken = take();
        } while (taken != '\n');
    }

    void enterSection(String name) {
        if (name.startsWith("$End")) {
            throw new InputException(printable(name) + " ends a section that has not begun");
        }
        section = name;
    }

    /** Takes the word that ends the section, which must come next. */
    void leaveSection() throws IOException {
        if (!nextWord() || (peek() == END && !word().startsWith(sectionEnd()))) {
            throw truncated();
        }
        if (!word().equals(sectionEnd())) {
            throw new InputException("expected " + sectionEnd() + " but found " + quotedWord() + ": " + section
                    + " holds more than it announces");
        }
    }

    /** Takes the rest of the section, text or binary, with the word that ends it. */
    void skipSection() throws IOException {
        String end = sectionEnd();
        int matched = 0;
        while (matched < end.length() || peek() > ' ') {
            int next = take();
            if (matched < end.length() && next == end.charAt(matched)) {
                matched++;
            } else {
                matched = next == '$' ? 1 : 0;
            }
        }
    }

    /** Returns a count, unless it is past a limit or leaves less than a byte of the file for each entry. */
    long plausibleCount(long count, int countLimit) {
        if (count >= 0 && count <= Math.min(size, countLimit)) {
            return count;
        }
        String announces = section + " announces " + count + " entries, ";
        if (count < 0) {
            throw new InputException(announces + "which is not a count");
        } else if (count > size) {
            throw new InputException(announces + "far more than the file holds in its " + size
                    + " bytes: the count is wrong or the file is cut short");
        }
        throw new InputException(announces + "more than the limit of " + countLimit);
    }

    private String sectionEnd() {
        return "$End" + section.substring(1);
    }

    private InputException truncated() {
        return new InputException("truncated: the file ends inside " + printable(section));
    }

    private int take() throws IOException {
        int next = peek();
        if (next == END) {
            throw truncated();
        }
        position++;
        if (next == '\n') {
            line++;
        }
        return next;
    }

    private int peek() throws IOException {
        return position < limit || refill() ? buffer[position] & 0xff : END;
    }

    private boolean refill() throws IOException {
        bufferOffset += limit;
        position = 0;
        limit = stream.readNBytes(buffer, 0, buffer.length);
        return limit > 0;
    }

    private static boolean isBlank(int character) {
        return character != END && character <= ' ';
    }

    private static String printable(String text) {
        return (text.length() > 40 ? text.substring(0, 40) + "..." : text).replaceAll("[^ -~]", "?");
    }
}

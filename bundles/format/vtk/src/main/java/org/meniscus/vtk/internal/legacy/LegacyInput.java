package org.meniscus.vtk.internal.legacy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.DataArray;
import org.meniscus.vtk.internal.codec.NumberType;
import org.meniscus.vtk.internal.codec.XmlFile;

/** The lines of a legacy file, and the numbers between them: words, or big-endian bytes. */
final class LegacyInput {
    private static final int LONGEST_LINE = 4096;

    private final InputStream stream;
    private final long size;
    private final byte[] buffer = new byte[1 << 16];
    private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);
    private final StringBuilder word = new StringBuilder();
    private int position;
    private int limit;
    private long bufferOffset;
    private long line = 1;
    private boolean endedLine;
    private boolean isBinary;

    LegacyInput(InputStream stream, long size) {
        this.stream = stream;
        this.size = size;
    }

    void setBinary(boolean binary) {
        isBinary = binary;
    }

    boolean isBinary() {
        return isBinary;
    }

    String place() {
        return isBinary ? "byte " + (bufferOffset + position) : "line " + line;
    }

    private int peek() throws IOException {
        if (position == limit) {
            bufferOffset += limit;
            position = 0;
            limit = stream.readNBytes(buffer, 0, buffer.length);
        }
        return position < limit ? buffer[position] & 0xff : -1;
    }

    private int take() throws IOException {
        int next = peek();
        if (next < 0) {
            throw new InputException("truncated: the file ends before the data that it announces");
        }
        position++;
        line += endedLine ? 1 : 0;
        endedLine = next == '\n';
        return next;
    }

    /** Returns the rest of the line. */
    String line() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int next = take(); next != '\n'; next = peek() < 0 ? '\n' : take()) {
            if (text.size() == LONGEST_LINE) {
                throw new InputException("a line is longer than the limit of " + LONGEST_LINE + " bytes");
            }
            text.write(next);
        }
        return text.toString(StandardCharsets.UTF_8).strip();
    }

    /** Returns the words of the next line that has some; none at the end of the file. */
    List<String> words() throws IOException {
        while (peek() >= 0 && peek() <= ' ') {
            take();
        }
        return peek() < 0 ? List.of() : List.of(line().split("\\s+", -1));
    }

    /** Returns a count, which cannot exceed what the file has room for. */
    long count(String text) {
        if (!text.matches("[0-9]{1,18}")) {
            throw new InputException(XmlFile.quoted(text) + " is not a count");
        } else if (Long.parseLong(text) > size) {
            throw new InputException(
                    "it announces " + text + " entries, far more than the file holds in its " + size + " bytes");
        }
        return Long.parseLong(text);
    }

    /** Reads numbers into an array, or passes over them. */
    void read(String type, long count, Optional<DataArray> array) throws IOException {
        String name = type.toLowerCase(Locale.ROOT);
        if (name.equals("string") || name.equals("utf8_string")) {
            skipTexts(count);
        } else if (name.equals("bit") && isBinary) {
            read("char", (count + 7) / 8, Optional.empty());
        } else {
            NumberType numbers = numberType(name);
            for (long i = 0; i < count; i++) {
                double value = isBinary ? bytes(numbers) : text();
                if (array.isPresent()) {
                    array.get().add(value);
                }
            }
        }
        array.ifPresent(DataArray::finish);
    }

    /** In a binary file, the first two bits of a text's length tell whether that has 8, 4, 2 or 1 bytes. */
    private void skipTexts(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            if (isBinary) {
                int first = take();
                long length = first & 0x3f;
                for (int left = (Long.BYTES >> (first >> 6)) - 1; left > 0; left--) {
                    length = (length << Byte.SIZE) | take();
                }
                read("char", length, Optional.empty());
            } else {
                line();
            }
        }
    }

    private double bytes(NumberType type) throws IOException {
        number.clear();
        for (int i = 0; i < type.bytes; i++) {
            number.put((byte) take());
        }
        return type.take(number.flip());
    }

    private double text() throws IOException {
        int next = take();
        while (next <= ' ') {
            next = take();
        }
        word.setLength(0);
        word.append((char) next);
        while (peek() > ' ' && word.length() < LONGEST_LINE) {
            word.append((char) take());
        }
        return AsciiFormat.number(word);
    }

    private static NumberType numberType(String name) {
        return switch (name) {
            case "char", "signed_char" -> NumberType.INT8;
            case "unsigned_char", "bit" -> NumberType.UINT8;
            case "short" -> NumberType.INT16;
            case "unsigned_short" -> NumberType.UINT16;
            case "int", "vtkidtype" -> NumberType.INT32;
            case "unsigned_int" -> NumberType.UINT32;
            case "long" -> NumberType.INT64;
            case "unsigned_long" -> NumberType.UINT64;
            case "float" -> NumberType.FLOAT32;
            case "double" -> NumberType.FLOAT64;
            default -> NumberType.of(name.replaceFirst("^vtktype", ""));
        };
    }
}

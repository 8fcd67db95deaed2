package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;

/** Decodes base64 with padding in the middle, where the JDK's decoder stops: VTK encodes a header and its data apart. */
public final class Base64Stream extends InputStream {
    private static final int[] DIGITS = IntStream.range(0, 256)
            .map("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"::indexOf)
            .toArray();

    private final InputStream text;
    private final byte[] buffer = new byte[1 << 13];
    private int position;
    private int limit;
    private int bits;
    private int bitCount;

    public Base64Stream(InputStream text) {
        this.text = text;
    }

    @Override
    public int read() throws IOException {
        while (bitCount < Byte.SIZE) {
            if (position == limit) {
                position = 0;
                limit = text.readNBytes(buffer, 0, buffer.length);
                if (limit == 0) {
                    return -1;
                }
            }
            int character = buffer[position++] & 0xff;
            if (DIGITS[character] >= 0) {
                bits = (bits << 6) | DIGITS[character];
                bitCount += 6;
            } else if (character == '=') {
                bitCount = 0;
            } else if (character > ' ') {
                throw new InputException("the data is cut short, or has a character that is not base64");
            }
        }
        bitCount -= Byte.SIZE;
        return (bits >> bitCount) & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            int next = read();
            if (next < 0) {
                return i == 0 ? -1 : i;
            }
            bytes[offset + i] = (byte) next;
        }
        return length;
    }
}

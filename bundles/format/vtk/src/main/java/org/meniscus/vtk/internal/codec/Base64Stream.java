package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;

/** Decodes base64 with padding in the middle, where the JDK's decoder stops: VTK encodes a header and its data apart. */
public final class Base64Stream extends ByteFilter {
    private static final int[] DIGITS = IntStream.range(0, 256)
            .map("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"::indexOf)
            .toArray();

    private int bits;
    private int bitCount;

    public Base64Stream(InputStream text) throws IOException {
        super(text);
    }

    @Override
    int next() throws IOException {
        while (bitCount < Byte.SIZE) {
            int character = take();
            if (character < 0) {
                return -1;
            } else if (DIGITS[character] >= 0) {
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
}

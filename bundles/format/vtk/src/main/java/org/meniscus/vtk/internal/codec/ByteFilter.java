package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** A stream that is made byte by byte from another. It has a buffer of its own, since the JDK's takes a lock for each byte. */
abstract class ByteFilter extends InputStream {
    private final InputStream source;
    private final byte[] buffer = new byte[1 << 13];
    private long bufferOffset;
    private int position;
    private int limit;

    ByteFilter(InputStream source) throws IOException {
        this.source = source;
        limit = source.readNBytes(buffer, 0, buffer.length);
    }

    /** Returns this stream's next byte, or -1 at its end. */
    abstract int next() throws IOException;

    /** Returns the source's first bytes, as long as none is taken. */
    final String start(int length) {
        return new String(buffer, 0, Math.min(limit, length), StandardCharsets.ISO_8859_1);
    }

    /** Returns the source's next byte, or -1 at its end. */
    final int take() throws IOException {
        if (position == limit) {
            bufferOffset += limit;
            position = 0;
            limit = source.readNBytes(buffer, 0, buffer.length);
        }
        return position < limit ? buffer[position++] & 0xff : -1;
    }

    final long taken() {
        return bufferOffset + position;
    }

    @Override
    public final int read() throws IOException {
        return next();
    }

    /** Unlike the inherited one, it passes on a failure after the first byte. */
    @Override
    public final int read(byte[] bytes, int offset, int length) throws IOException {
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

package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import org.meniscus.api.InputException;

/** Numbers in either byte order. */
record BinaryNumbers(Source source, boolean isBigEndian, int sizeBytes) implements Numbers {
    /** Reads the integer 1 that shows the byte order. */
    static BinaryNumbers start(Source source, int sizeBytes) throws IOException {
        int one = (int) source.littleEndian(Integer.BYTES);
        if (one != 1 && Integer.reverseBytes(one) != 1) {
            throw new InputException("the header says binary, but the mark of the byte order is missing");
        }
        return new BinaryNumbers(source, one != 1, sizeBytes);
    }

    @Override
    public void begin() throws IOException {
        source.skipLine();
    }

    @Override
    public long integer() throws IOException {
        return (int) unsigned(Integer.BYTES);
    }

    @Override
    public long size() throws IOException {
        return unsigned(sizeBytes);
    }

    @Override
    public double real() throws IOException {
        return Double.longBitsToDouble(unsigned(Double.BYTES));
    }

    @Override
    public void beginEntry() {}

    @Override
    public void endEntry() {}

    private long unsigned(int bytes) throws IOException {
        long bits = source.littleEndian(bytes);
        return isBigEndian ? Long.reverseBytes(bits) >>> (Long.SIZE - Byte.SIZE * bytes) : bits;
    }
}

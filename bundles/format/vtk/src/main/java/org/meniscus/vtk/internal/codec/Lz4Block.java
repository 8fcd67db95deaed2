package org.meniscus.vtk.internal.codec;

import java.io.IOException;

/** The LZ4 block format: runs of literal bytes, each but the last followed by a copy of earlier output. */
final class Lz4Block {
    private static final int SHORTEST_MATCH = 4;
    private static final int GREATEST_RATIO = 255;

    private final byte[] packed;
    private int position;

    private Lz4Block(byte[] packed) {
        this.packed = packed;
    }

    static byte[] expand(byte[] packed, int size) throws IOException {
        require(size <= (long) GREATEST_RATIO * packed.length);
        return new Lz4Block(packed).expandInto(new byte[size]);
    }

    private byte[] expandInto(byte[] block) throws IOException {
        int end = 0;
        while (true) {
            int token = take();
            long literals = length(token >> 4);
            require(literals <= Math.min(packed.length - position, block.length - end));
            System.arraycopy(packed, position, block, end, (int) literals);
            position += (int) literals;
            end += (int) literals;
            if (position == packed.length) {
                require(end == block.length);
                return block;
            }
            int distance = take() | (take() << Byte.SIZE);
            long match = SHORTEST_MATCH + length(token & 0xf);
            require(distance > 0 && distance <= end && match <= block.length - end);
            // Byte by byte, since a copy may overlap itself.
            for (; match > 0; match--, end++) {
                block[end] = block[end - distance];
            }
        }
    }

    /** A length of 15 goes on in further bytes, until one is below 255. */
    private long length(int nibble) throws IOException {
        long length = nibble;
        for (boolean goesOn = nibble == 0xf; goesOn; ) {
            int more = take();
            length += more;
            goesOn = more == 0xff;
        }
        return length;
    }

    private int take() throws IOException {
        require(position < packed.length);
        return packed[position++] & 0xff;
    }

    private static void require(boolean condition) throws IOException {
        if (!condition) {
            throw new IOException("it is not LZ4 data of the size that it announces");
        }
    }
}

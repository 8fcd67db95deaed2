package org.meniscus.vtk.internal.codec;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.zip.Deflater;

/**
 * Encodes arrays, one after another, as VTK's zlib blocks in base64. The sizes of the blocks precede them, so an array
 * is held until it ends, but only in compressed form. The bytes do not depend on the number of threads.
 */
public final class CompressedArray {
    public static final int BLOCK_BYTES = 1 << 16;
    public static final int BLOCKS_AT_ONCE = 32;

    private final Loop loop;
    private final ByteBuffer pending =
            ByteBuffer.allocate(BLOCKS_AT_ONCE * BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final List<byte[]> blocks = new ArrayList<>();

    public CompressedArray(Loop loop) {
        this.loop = loop;
    }

    /** Returns the buffer in which to put one more number. All numbers of an array are of one type. */
    public ByteBuffer next() {
        if (!pending.hasRemaining()) {
            compressPending();
        }
        return pending;
    }

    /** Writes the array as a DataArray element with some attributes, and starts an empty one. */
    public void drainAsElement(OutputStream out, String attributes) throws IOException {
        out.write(("<DataArray " + attributes + " format=\"binary\">\n").getBytes(StandardCharsets.UTF_8));
        drainTo(out);
        out.write("\n</DataArray>\n".getBytes(StandardCharsets.UTF_8));
    }

    private void drainTo(OutputStream out) throws IOException {
        int partialBlockBytes = pending.position() % BLOCK_BYTES;
        compressPending();
        ByteBuffer header =
                ByteBuffer.allocate(Long.BYTES * (3 + blocks.size())).order(ByteOrder.LITTLE_ENDIAN);
        header.putLong(blocks.size()).putLong(BLOCK_BYTES).putLong(partialBlockBytes);
        blocks.forEach(block -> header.putLong(block.length));
        out.write(Base64.getEncoder().encode(header.array()));
        try (OutputStream base64 = Base64.getEncoder().wrap(new LeftOpen(out))) {
            for (byte[] block : blocks) {
                base64.write(block);
            }
        }
        blocks.clear();
    }

    private void compressPending() {
        int bytes = pending.position();
        byte[][] compressed = new byte[(bytes + BLOCK_BYTES - 1) / BLOCK_BYTES][];
        loop.run(compressed.length, block -> {
            int start = block * BLOCK_BYTES;
            compressed[block] = deflate(start, Math.min(BLOCK_BYTES, bytes - start));
        });
        Collections.addAll(blocks, compressed);
        pending.clear();
    }

    private byte[] deflate(int start, int length) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(pending.slice(start, length));
            deflater.finish();
            byte[] output = new byte[0];
            int size = 0;
            while (!deflater.finished()) {
                output = Arrays.copyOf(output, output.length + length + 64);
                size += deflater.deflate(output, size, output.length - size);
            }
            return Arrays.copyOf(output, size);
        } finally {
            deflater.end();
        }
    }

    /** The base64 encoder pads its output only when it is closed, which must not close the file. */
    private static final class LeftOpen extends FilterOutputStream {
        LeftOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            out.write(bytes, start, length);
        }

        @Override
        public void close() {}
    }
}

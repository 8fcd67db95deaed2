package org.meniscus.vtk.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.LongStream;
import org.meniscus.api.InputException;

/** How the binary arrays of a file are stored: a header with their sizes, and then the bytes. */
public record BinaryFormat(ByteOrder order, NumberType header, Optional<Compressor> compressor) {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int BLOCK_LIMIT = 1 << 30;

    /** Reads the attributes of VTKFile. */
    public static BinaryFormat of(XmlFile xml) {
        ByteOrder order = switch (xml.attribute("byte_order", "LittleEndian")) {
            case "LittleEndian" -> ByteOrder.LITTLE_ENDIAN;
            case "BigEndian" -> ByteOrder.BIG_ENDIAN;
            default -> throw new InputException("byte_order must be LittleEndian or BigEndian");
        };
        NumberType header = NumberType.of(xml.attribute("header_type", "UInt32"));
        if (header != NumberType.UINT32 && header != NumberType.UINT64) {
            throw new InputException("header_type must be UInt32 or UInt64");
        }
        return new BinaryFormat(
                order,
                header,
                Optional.of(xml.attribute("compressor", ""))
                        .filter(name -> !name.isEmpty())
                        .map(Compressor::of));
    }

    /** Reads an array. What its header announces is checked before anything is expanded. */
    public void read(InputStream stream, NumberType type, DataArray array) throws IOException {
        // A number can straddle two blocks.
        ByteBuffer pending = ByteBuffer.allocate(CHUNK_BYTES).order(order);
        if (compressor.isEmpty()) {
            long size = size(stream);
            array.announce((double) size / type.bytes);
            for (long left = size; left > 0; left -= CHUNK_BYTES) {
                deliver(take(stream, Math.min(left, CHUNK_BYTES)), pending, type, array);
            }
            return;
        }
        long blocks = size(stream);
        long blockSize = size(stream);
        long partial = size(stream);
        long lastSize = partial == 0 ? blockSize : partial;
        array.announce(blocks == 0 ? 0 : ((double) (blocks - 1) * (double) blockSize + (double) lastSize) / type.bytes);
        LongStream.Builder packedSizes = LongStream.builder();
        for (long block = 0; block < blocks; block++) {
            packedSizes.add(size(stream));
        }
        long left = blocks;
        for (long packedSize : packedSizes.build().toArray()) {
            int size = bounded(--left == 0 ? lastSize : blockSize);
            deliver(compressor.get().expand(take(stream, packedSize), size), pending, type, array);
        }
    }

    private static void deliver(byte[] bytes, ByteBuffer pending, NumberType type, DataArray array) {
        for (int start = 0; start < bytes.length; ) {
            int length = Math.min(pending.remaining(), bytes.length - start);
            pending.put(bytes, start, length).flip();
            while (pending.remaining() >= type.bytes) {
                array.add(type.take(pending));
            }
            pending.compact();
            start += length;
        }
    }

    private long size(InputStream stream) throws IOException {
        return (long) header.take(ByteBuffer.wrap(take(stream, header.bytes)).order(order));
    }

    private static byte[] take(InputStream stream, long count) throws IOException {
        byte[] bytes = stream.readNBytes(bounded(count));
        if (bytes.length < count) {
            throw new InputException("truncated: the data ends before the size that it announces");
        }
        return bytes;
    }

    private static int bounded(long size) {
        // A block is held whole, and is copied once as it grows.
        long limit = Math.min(BLOCK_LIMIT, Runtime.getRuntime().maxMemory() / 8);
        if (size > limit) {
            throw new InputException("a block announces " + size + " bytes, more than the limit of " + limit);
        }
        return (int) size;
    }
}

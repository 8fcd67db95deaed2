package org.meniscus.vtk.internal.codec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.meniscus.api.InputException;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.XZInputStream;

/** How the blocks of an array are compressed. */
enum Compressor {
    ZLIB,
    LZ4,
    LZMA;

    /** Enough for the dictionary of the highest preset, 64 MiB. */
    private static final int LZMA_KIBIBYTES = 66 << 10;

    static Compressor of(String name) {
        return switch (name) {
            case "vtkZLibDataCompressor" -> ZLIB;
            case "vtkLZ4DataCompressor" -> LZ4;
            case "vtkLZMADataCompressor" -> LZMA;
            default ->
                throw new InputException(
                        "the compressor " + XmlFile.quoted(name) + " is not known; save with ZLib, LZ4, LZMA or none");
        };
    }

    /** Returns a block, which must have exactly the announced size. */
    byte[] expand(byte[] packed, int size) {
        try (InputStream stream = open(packed, size)) {
            byte[] block = stream.readNBytes(size);
            if (block.length < size || stream.read() >= 0) {
                throw new IOException("it does not have the " + size + " bytes that it announces");
            }
            return block;
        } catch (IOException e) {
            throw new InputException(
                    "a compressed block is damaged: " + Objects.requireNonNullElse(e.getMessage(), "it is cut short"),
                    e);
        }
    }

    private InputStream open(byte[] packed, int size) throws IOException {
        return switch (this) {
            case ZLIB -> new InflaterInputStream(new ByteArrayInputStream(packed));
            case LZ4 -> new ByteArrayInputStream(Lz4Block.expand(packed, size));
            case LZMA -> Xz.open(packed);
        };
    }

    private static final class Xz {
        /** Without the cache, each small block would allocate a dictionary of megabytes. */
        static InputStream open(byte[] packed) throws IOException {
            return new XZInputStream(new ByteArrayInputStream(packed), LZMA_KIBIBYTES, BasicArrayCache.getInstance());
        }
    }
}

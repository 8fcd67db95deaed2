package org.meniscus.api.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file so that a reader, or a run that is killed, finds the old contents or the new, never a part. */
public final class AtomicFile {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes the contents of a file. */
    @FunctionalInterface
    public interface Contents {
        /** Writes to a buffered stream, which the caller closes. */
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes beside the file and then takes its place. If that fails, the file is as it was. */
    public static void write(Path file, Contents contents) throws IOException {
        write(file, contents, false);
    }

    /**
     * As {@link #write}, and the new contents are on the disk before they take the place of the old.
     *
     * @throws IOException if they cannot be written
     */
    public static void writeDurably(Path file, Contents contents) throws IOException {
        write(file, contents, true);
    }

    private static void write(Path file, Contents contents, boolean isDurable) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial), BUFFER_BYTES)) {
                contents.writeTo(out);
            }
            if (isDurable) {
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}

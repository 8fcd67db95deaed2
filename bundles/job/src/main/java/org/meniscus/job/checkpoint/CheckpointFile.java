package org.meniscus.job.checkpoint;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.meniscus.api.InputException;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.tables.Json;
import org.meniscus.tables.JsonObject;

/** The bytes of a checkpoint: a preamble, a JSON header and arrays, each followed by its checksum. */
final class CheckpointFile implements Closeable {

    private static final int FORMAT = 1;
    private static final byte[] MAGIC = "MENISCUS".getBytes(StandardCharsets.US_ASCII);
    private static final int BUFFER_BYTES = 1 << 16;

    /** An array, whose entries are asked for in turn. */
    record Array(int length, IntToDoubleFunction entries) {}

    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();

    private CheckpointFile(FileChannel channel) {
        this.channel = channel;
    }

    /** Replaces a file once the new one is whole and on the disk. If that fails, the file is as it was. */
    static void write(Path file, Map<String, ?> header, List<Array> arrays) throws IOException {
        byte[] json = Json.of(header).getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        AtomicFile.writeDurably(file, stream -> {
            CheckedOutputStream out = new CheckedOutputStream(stream, new CRC32C());
            send(bytes.put(MAGIC).putInt(FORMAT).putInt(json.length), out);
            sendChecksum(bytes, out);
            out.write(json);
            sendChecksum(bytes, out);
            for (Array array : arrays) {
                for (int i = 0; i < array.length; i++) {
                    if (!bytes.putDouble(array.entries.applyAsDouble(i)).hasRemaining() || i == array.length - 1) {
                        send(bytes, out);
                    }
                }
                sendChecksum(bytes, out);
            }
        });
    }

    private static void sendChecksum(ByteBuffer bytes, CheckedOutputStream out) throws IOException {
        send(bytes.putInt((int) out.getChecksum().getValue()), out);
        out.getChecksum().reset();
    }

    @SuppressWarnings("ByteBufferBackingArray") // allocated above, so it starts at 0
    private static void send(ByteBuffer bytes, OutputStream out) throws IOException {
        out.write(bytes.array(), 0, bytes.position());
        bytes.clear();
    }

    /** Opens a file to be read from start to end. What is wrong with its contents is an {@link InputException}. */
    static CheckpointFile open(Path file) throws IOException {
        return new CheckpointFile(FileChannel.open(file));
    }

    JsonObject readHeader() throws IOException {
        if (!receive(buffer.clear().limit(MAGIC.length)).equals(ByteBuffer.wrap(MAGIC))) {
            throw new InputException("is damaged, or no checkpoint: it does not start with MENISCUS");
        }
        int format = receiveInt();
        int length = receiveInt();
        verify("preamble");
        if (format != FORMAT) {
            throw new InputException(
                    "has format " + format + ", from a newer Meniscus; this one reads format " + FORMAT);
        }
        requireLeft(length);
        ByteBuffer json = receive(ByteBuffer.allocate(length));
        verify("header");
        return Json.parse(json.array());
    }

    /** Reads the next array, and keeps each entry at the place given for it, unless that is -1. */
    double[] readArray(String name, int length, int kept, IntUnaryOperator place) throws IOException {
        requireLeft((long) length * Double.BYTES);
        double[] values = new double[kept];
        for (int i = 0; i < length; ) {
            receive(buffer.clear().limit(Double.BYTES * Math.min(length - i, BUFFER_BYTES / Double.BYTES)));
            while (buffer.hasRemaining()) {
                double value = buffer.getDouble();
                int at = place.applyAsInt(i++);
                if (at >= 0) {
                    values[at] = value;
                }
            }
        }
        verify("array " + name);
        return values;
    }

    void requireEnd() throws IOException {
        if (channel.position() < channel.size()) {
            throw new InputException("is damaged: it goes on after its last array");
        }
    }

    private void requireLeft(long bytes) throws IOException {
        if (bytes < 0 || bytes > channel.size() - channel.position()) {
            throw new InputException("is truncated: it ends after " + channel.size() + " bytes");
        }
    }

    private void verify(String part) throws IOException {
        int computed = (int) checksum.getValue();
        if (receiveInt() != computed) {
            throw new InputException("is damaged: the checksum of its " + part + " does not match");
        }
        checksum.reset();
    }

    private int receiveInt() throws IOException {
        return receive(buffer.clear().limit(Integer.BYTES)).getInt();
    }

    private ByteBuffer receive(ByteBuffer bytes) throws IOException {
        requireLeft(bytes.remaining());
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException("it became shorter while it was read");
            }
        }
        checksum.update(bytes.flip().duplicate());
        return bytes;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

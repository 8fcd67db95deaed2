package org.meniscus.report.internal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * The packed drawings of a run, in report.frames: the mesh, then the snapshots. Each record is a length, a step, a
 * time, the drawing and a CRC-32. The file counts up to its first damaged record.
 */
public final class FrameFile {
    /** The step of the mesh's record. */
    static final int MESH = -1;

    static final String NAME = "report.frames";
    private static final int HEADER_BYTES = 16;
    private static final int LONGEST_DRAWING = 1 << 24;
    private static final int MOST_FRAMES_SHOWN = 200;
    private static final long BYTES_AROUND_A_FRAME = 100;

    private record Entry(int step, double time, long start, int length) {
        long end() {
            return start + HEADER_BYTES + length + Integer.BYTES;
        }
    }

    /** A run's drawings for the page, and the bytes that they take before encoding. */
    public record Film(Map<String, Object> data, long bytes) {}

    private final Path file;
    private final List<Entry> entries = new ArrayList<>();

    /** Finds the records in a run's folder, if there are any. */
    public FrameFile(Path folder) throws IOException {
        file = folder.resolve(NAME);
        if (Files.exists(file)) {
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                for (Optional<Entry> next = next(in); next.isPresent(); next = next(in)) {
                    entries.add(next.get());
                }
            }
        }
    }

    private Optional<Entry> next(RandomAccessFile in) throws IOException {
        long start = end();
        int length = in.length() - start < HEADER_BYTES ? -1 : in.readInt();
        if (length < 0 || length > LONGEST_DRAWING || start + HEADER_BYTES + length + Integer.BYTES > in.length()) {
            return Optional.empty();
        }
        ByteBuffer record = ByteBuffer.allocate(HEADER_BYTES + length);
        in.seek(start);
        in.readFully(record.array());
        return in.readInt() == checksum(record.array())
                ? Optional.of(new Entry(record.getInt(4), record.getDouble(8), start, length))
                : Optional.empty();
    }

    private static int checksum(byte[] record) {
        CRC32 crc = new CRC32();
        crc.update(record);
        return (int) crc.getValue();
    }

    private long end() {
        return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).end();
    }

    boolean hasMesh() {
        return !entries.isEmpty();
    }

    /** Forgets what an earlier attempt drew from a step on. */
    void forgetFrom(int step) {
        entries.removeIf(entry -> entry.step >= step);
    }

    /** Stores a drawing in place of any from its step on. */
    void put(int step, double time, byte[] drawing) throws IOException {
        forgetFrom(step);
        ByteBuffer record = ByteBuffer.allocate(HEADER_BYTES + drawing.length)
                .putInt(drawing.length)
                .putInt(step)
                .putDouble(time)
                .put(drawing);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(end());
            out.seek(end());
            out.write(record.array());
            out.writeInt(checksum(record.array()));
        }
        entries.add(new Entry(step, time, end(), drawing.length));
    }

    /** Returns the mesh and as many evenly spread snapshots as fit a budget, but always the first and the last. */
    public Optional<Film> film(long budget) throws IOException {
        int snapshots = entries.size() - 1;
        if (snapshots < 1) {
            return Optional.empty();
        }
        int count = Math.min(snapshots, MOST_FRAMES_SHOWN);
        while (count > 2 && bytes(spread(count)) > budget) {
            count--;
        }
        List<Entry> chosen = spread(count);
        List<Map<String, Object>> frames = new ArrayList<>();
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            for (Entry entry : chosen) {
                byte[] drawing = new byte[entry.length];
                in.seek(entry.start + HEADER_BYTES);
                in.readFully(drawing);
                frames.add(new TreeMap<>(Map.of(
                        "step",
                        entry.step,
                        "time",
                        entry.time,
                        "drawing",
                        Base64.getEncoder().encodeToString(drawing))));
            }
        }
        return Optional.of(new Film(
                new TreeMap<>(Map.of(
                        "mesh", frames.get(0), "frames", frames.subList(1, frames.size()), "snapshots", snapshots)),
                bytes(chosen)));
    }

    private List<Entry> spread(int count) {
        List<Entry> chosen = new ArrayList<>(entries.subList(0, 2));
        for (int i = 1; i < count; i++) {
            chosen.add(entries.get(1 + (int) Math.round((double) i * (entries.size() - 2) / (count - 1))));
        }
        return chosen;
    }

    private static long bytes(List<Entry> chosen) {
        return chosen.stream()
                .mapToLong(entry -> entry.length + BYTES_AROUND_A_FRAME)
                .sum();
    }
}

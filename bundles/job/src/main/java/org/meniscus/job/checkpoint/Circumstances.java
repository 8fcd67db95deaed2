package org.meniscus.job.checkpoint;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.job.selection.Selection;
import org.meniscus.tables.JsonObject;

/**
 * What a run's result depends on besides its case.
 *
 * @param arithmetic the kernels' summary, which has the width of their vectors
 * @param files a checksum of each file that the velocity reads, by its absolute path
 */
public record Circumstances(String arithmetic, Map<String, String> files) {
    /** A series can be far too large to read at each start, so a checksum is of a file's length and of this many blocks, evenly spread. */
    private static final int BLOCKS = 64;

    private static final int BLOCK_BYTES = 4096;

    /** Looks at the files on the first rank alone. */
    public static Circumstances of(Case setup, Selection selection, Catalog catalog, Ranks ranks) {
        Map<String, String> files = new TreeMap<>();
        if (ranks.isFirst()) {
            for (Path file : setup.filesOf(Kind.VELOCITY, selection.methods().of(Kind.VELOCITY), catalog)) {
                files.put(file.toAbsolutePath().normalize().toString(), checksum(file));
            }
        }
        return new Circumstances(selection.kernels(catalog).summary(), files);
    }

    private static String checksum(Path file) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            CRC32C sum = new CRC32C();
            byte[] block = new byte[BLOCK_BYTES];
            long length = in.length();
            for (long start = 0; start < length; start += Math.max(BLOCK_BYTES, length / BLOCKS)) {
                int count = (int) Math.min(BLOCK_BYTES, length - start);
                in.seek(start);
                in.readFully(block, 0, count);
                sum.update(block, 0, count);
            }
            return length + ":" + Long.toHexString(sum.getValue());
        } catch (IOException e) {
            // The run says so itself, when it needs the file.
            return "";
        }
    }

    /** Checkpoints of 0.1.0 have none. */
    static Optional<Circumstances> in(JsonObject header) {
        if (!header.values().containsKey("circumstances")) {
            return Optional.empty();
        }
        JsonObject json = header.object("circumstances");
        Map<String, String> files = new TreeMap<>();
        json.object("files").values().forEach((path, checksum) -> files.put(path, String.valueOf(checksum)));
        return Optional.of(new Circumstances(json.text("arithmetic"), files));
    }

    Map<String, Object> asMap() {
        return new TreeMap<>(Map.of("arithmetic", arithmetic, "files", files));
    }

    /** Returns in words which files are no longer as they were. */
    Optional<String> filesChangedSince(Circumstances then) {
        List<String> changed = files.keySet().stream()
                .filter(path -> !Objects.equals(files.get(path), then.files.getOrDefault(path, files.get(path))))
                .toList();
        return changed.stream()
                .findFirst()
                .map(first -> "the velocity's file " + first + " has changed"
                        + (changed.size() > 1 ? ", and " + (changed.size() - 1) + " more" : "")
                        + "; the steps so far were taken with the old one");
    }
}

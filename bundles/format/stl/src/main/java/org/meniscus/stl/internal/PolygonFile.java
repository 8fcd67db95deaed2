package org.meniscus.stl.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** Reads polygons from a table of x and y. An empty line starts another polygon, and one inside another is a hole. */
final class PolygonFile {
    private static final int LIMIT_IN_MEBIBYTES = 16;

    private PolygonFile() {}

    /** Returns the corners of the facets of upright walls on the polygons' edges, which pass through a plane of constant z. */
    static double[] asWalls(Path file, double z) throws IOException {
        DoubleStream.Builder corners = DoubleStream.builder();
        for (List<double[]> ring : rings(file)) {
            if (ring.size() < 3) {
                throw new InputException("a polygon needs 3 corners or more, but one has " + ring.size());
            }
            for (int i = 0; i < ring.size(); i++) {
                double[] a = ring.get(i);
                double[] b = ring.get((i + 1) % ring.size());
                double height = Math.hypot(b[0] - a[0], b[1] - a[1]);
                DoubleStream.of(a[0], a[1], z - height, b[0], b[1], z - height, b[0], b[1], z + 2 * height)
                        .forEach(corners);
                DoubleStream.of(a[0], a[1], z - height, b[0], b[1], z + 2 * height, a[0], a[1], z + 2 * height)
                        .forEach(corners);
            }
        }
        return corners.build().toArray();
    }

    private static List<List<double[]>> rings(Path file) throws IOException {
        if (Files.size(file) > LIMIT_IN_MEBIBYTES << 20) {
            throw new InputException("the file is larger than the limit of " + LIMIT_IN_MEBIBYTES + " MiB");
        }
        byte[] bytes = Files.readAllBytes(file);
        List<String> lines = new String(
                        bytes,
                        bytes.length > 1 && (bytes[0] & bytes[1] & 0xfe) == 0xfe
                                ? StandardCharsets.UTF_16
                                : StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .toList();
        List<List<double[]>> rings = new ArrayList<>(List.of(new ArrayList<>()));
        List<String> columns = List.of();
        for (int line = 0; line < lines.size(); line++) {
            String text = lines.get(line).replace("\"", "").strip().toLowerCase(Locale.ROOT);
            List<String> words = List.of(text.split("\\s*[,;]\\s*|\\s+", -1));
            if (words.stream().allMatch(String::isEmpty)) {
                rings.add(new ArrayList<>());
            } else if (columns.isEmpty() && words.containsAll(List.of("x", "y"))) {
                columns = words;
            } else if (!text.startsWith("#")) {
                columns = columns.isEmpty() ? List.of("x", "y") : columns;
                double[] corner = words.size() == columns.size()
                        ? new double[] {
                            Decimals.parse(words.get(columns.indexOf("x"))),
                            Decimals.parse(words.get(columns.indexOf("y")))
                        }
                        : new double[] {Double.NaN};
                if (!Arrays.stream(corner).allMatch(Double::isFinite)) {
                    throw new InputException("line " + (line + 1) + ": expected " + String.join(",", columns)
                            + " as numbers with decimal points");
                }
                rings.get(rings.size() - 1).add(corner);
            }
        }
        return rings.stream().filter(ring -> !ring.isEmpty()).toList();
    }
}

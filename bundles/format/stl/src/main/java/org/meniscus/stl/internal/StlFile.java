package org.meniscus.stl.internal;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.meniscus.api.InputException;
import org.meniscus.io.Decimals;

/** Reads the corners of an STL file's facets. Their normals are not trusted. */
final class StlFile {
    private static final int HEAD_BYTES = 84;
    private static final int FACET_BYTES = 50;
    private static final int HEAP_BYTES_PER_FACET = 400;

    private StlFile() {}

    /** Returns x, y and z of each facet's three corners in turn. A binary file is told by its length, since it may start with "solid" too. */
    static double[] read(Path file) throws IOException {
        long size = Files.size(file);
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            byte[] head = stream.readNBytes(HEAD_BYTES);
            long count = head.length < HEAD_BYTES
                    ? -1
                    : Integer.toUnsignedLong(
                            ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(HEAD_BYTES - Integer.BYTES));
            String start = new String(head, StandardCharsets.ISO_8859_1);
            boolean isText =
                    start.indexOf('\0') < 0 && start.toLowerCase(Locale.ROOT).contains("solid");
            if (size / (isText ? 5 * FACET_BYTES : FACET_BYTES)
                    > Math.min(Integer.MAX_VALUE / 16, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_FACET)) {
                throw new InputException("it has more facets than the heap has room for");
            } else if (count >= 0
                    && (isText ? size == HEAD_BYTES + FACET_BYTES * count : size >= HEAD_BYTES + FACET_BYTES * count)) {
                return binary(stream, (int) count);
            } else if (!isText) {
                throw new InputException(
                        "not an STL file, or cut short: it neither starts with \"solid\" nor holds the facets that it announces");
            }
        }
        return text(file);
    }

    private static double[] binary(InputStream stream, int count) throws IOException {
        double[] corners = new double[9 * count];
        for (int facet = 0; facet < count; facet++) {
            ByteBuffer bytes = ByteBuffer.wrap(stream.readNBytes(FACET_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            for (int k = 0; k < 9; k++) {
                corners[9 * facet + k] = bytes.getFloat(Float.BYTES * (3 + k));
                if (!Double.isFinite(corners[9 * facet + k])) {
                    throw new InputException("facet " + (facet + 1) + " has a coordinate that is not finite");
                }
            }
        }
        return corners;
    }

    private static double[] text(Path file) throws IOException {
        DoubleStream.Builder corners = DoubleStream.builder();
        int inFacet = 0;
        String last = "";
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                String[] words = line.strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
                last = words[0].isEmpty() ? last : words[0];
                if (words[0].equals("vertex")) {
                    double[] point = Arrays.stream(words)
                            .skip(1)
                            .mapToDouble(Decimals::parse)
                            .toArray();
                    if (point.length != 3 || !Arrays.stream(point).allMatch(Double::isFinite)) {
                        throw new InputException(
                                "line " + number + ": a vertex needs three numbers, with decimal points");
                    }
                    Arrays.stream(point).forEach(corners);
                    inFacet++;
                } else if (words[0].equals("endloop") || words[0].equals("endsolid")) {
                    if (inFacet != (words[0].equals("endloop") ? 3 : 0)) {
                        throw new InputException(
                                "line " + number + ": a facet must have 3 vertices, and end with endloop");
                    }
                    inFacet = 0;
                }
            }
        }
        if (!last.equals("endsolid") && !last.equals("end")) {
            throw new InputException("truncated: it does not end with endsolid");
        }
        return corners.build().toArray();
    }
}

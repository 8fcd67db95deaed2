package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.io.Contour;

/** Writes triangles as binary STL, which has single precision. */
final class StlWriter {
    /** It must not start with "solid", which marks the text form. */
    private static final String TITLE = "Meniscus interface, phi = 0";

    private static final int TITLE_BYTES = 80;
    private static final int FACET_BYTES = 50;

    private StlWriter() {}

    /** Writes or replaces a file, atomically. */
    static void write(Path file, Contour contour) throws IOException {
        double[] points = contour.points();
        int[] corners = contour.cells();
        AtomicFile.write(file, out -> {
            out.write(Arrays.copyOf(TITLE.getBytes(StandardCharsets.US_ASCII), TITLE_BYTES));
            ByteBuffer bytes = ByteBuffer.allocate(FACET_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            out.write(bytes.putInt(corners.length / 3).array(), 0, Integer.BYTES);
            for (int start = 0; start < corners.length; start += 3) {
                bytes.clear();
                putNormal(bytes, points, 3 * corners[start], 3 * corners[start + 1], 3 * corners[start + 2]);
                for (int i = 0; i < 9; i++) {
                    bytes.putFloat((float) points[3 * corners[start + i / 3] + i % 3]);
                }
                out.write(bytes.putShort((short) 0).array());
            }
        });
    }

    private static void putNormal(ByteBuffer bytes, double[] x, int a, int b, int c) {
        double[] normal = new double[3];
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            normal[axis] =
                    (x[b + u] - x[a + u]) * (x[c + v] - x[a + v]) - (x[b + v] - x[a + v]) * (x[c + u] - x[a + u]);
            square += normal[axis] * normal[axis];
        }
        for (double component : normal) {
            bytes.putFloat(square > 0 ? (float) (component / Math.sqrt(square)) : 0);
        }
    }
}

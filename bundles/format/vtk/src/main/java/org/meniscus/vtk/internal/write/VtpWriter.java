package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.io.Contour;
import org.meniscus.vtk.internal.codec.CompressedArray;
import org.meniscus.vtk.internal.codec.Loop;

/** Writes a contour as VTK polygonal data: polylines in 2D, triangles in 3D. */
final class VtpWriter {
    private final OutputStream out;
    private final CompressedArray array;

    private VtpWriter(OutputStream out, Loop loop) {
        this.out = out;
        array = new CompressedArray(loop);
    }

    /** Writes or replaces a file, atomically. */
    static void write(Path file, Contour contour, int dimension, Loop loop) throws IOException {
        int[] triangles = contour.cells();
        List<int[]> cells = dimension == 2
                ? Polylines.of(contour)
                : IntStream.range(0, triangles.length / 3)
                        .mapToObj(i -> Arrays.copyOfRange(triangles, 3 * i, 3 * i + 3))
                        .toList();
        String kind = dimension == 2 ? "Lines" : "Polys";
        AtomicFile.write(file, out -> new VtpWriter(out, loop).document(contour.points(), kind, cells));
    }

    private void document(double[] points, String kind, List<int[]> cells) throws IOException {
        text("""
                <?xml version="1.0"?>
                <VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64" \
                compressor="vtkZLibDataCompressor">
                <PolyData>
                <Piece NumberOfPoints="%s" NumberOf%s="%s">
                <Points>
                """.formatted(points.length / 3, kind, cells.size()));
        for (double coordinate : points) {
            array.next().putDouble(coordinate);
        }
        array.drainAsElement(out, "type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\"");
        text("</Points>\n<%s>\n".formatted(kind));
        for (int[] cell : cells) {
            for (int point : cell) {
                array.next().putInt(point);
            }
        }
        array.drainAsElement(out, "type=\"Int32\" Name=\"connectivity\"");
        int end = 0;
        for (int[] cell : cells) {
            end += cell.length;
            array.next().putInt(end);
        }
        array.drainAsElement(out, "type=\"Int32\" Name=\"offsets\"");
        text("</%s>\n</Piece>\n</PolyData>\n</VTKFile>\n".formatted(kind));
    }

    private void text(String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}

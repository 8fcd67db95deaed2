package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.api.output.Picture;
import org.meniscus.vtk.internal.codec.CompressedArray;
import org.meniscus.vtk.internal.codec.Loop;
import org.meniscus.vtk.internal.codec.VtkCells;

/** Writes a picture as a VTK unstructured grid. The arrays are inline, so that the file is well-formed XML. */
final class VtuWriter {
    private final OutputStream out;
    private final CompressedArray array;

    private VtuWriter(OutputStream out, Loop loop) {
        this.out = out;
        array = new CompressedArray(loop);
    }

    /** Writes or replaces a file, atomically. */
    static void write(Path file, Picture picture, Map<String, double[][]> further, Loop loop) throws IOException {
        AtomicFile.write(file, out -> new VtuWriter(out, loop).document(picture, further));
    }

    private void document(Picture picture, Map<String, double[][]> further) throws IOException {
        NodalMesh mesh = picture.mesh();
        text("""
                <?xml version="1.0"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" \
                compressor="vtkZLibDataCompressor">
                <UnstructuredGrid>
                """);
        text("<Piece NumberOfPoints=\"" + mesh.nodeCount() + "\" NumberOfCells=\"" + mesh.cellCount() + "\">\n");
        text("<PointData Scalars=\"heaviside\">\n");
        field("phi", picture.phi());
        field("phi_hat", picture.phiHat());
        field("heaviside", picture.heaviside());
        for (Map.Entry<String, double[][]> field : further.entrySet()) {
            field(field.getKey(), field.getValue());
        }
        text("</PointData>\n<Points>\n");
        points(mesh);
        text("</Points>\n<Cells>\n");
        connectivity(mesh);
        offsets(mesh);
        types(mesh);
        text("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void field(String name, double[]... components) throws IOException {
        for (int node = 0; node < components[0].length; node++) {
            for (double[] component : components) {
                array.next().putDouble(component[node]);
            }
        }
        array.drainAsElement(out, attributes(name, components.length));
    }

    static String attributes(String name, int components) {
        return "type=\"Float64\" Name=\"" + name + "\""
                + (components > 1 ? " NumberOfComponents=\"" + components + "\"" : "");
    }

    private void points(NodalMesh mesh) throws IOException {
        for (int node = 0, count = mesh.nodeCount(); node < count; node++) {
            for (int axis = 0; axis < 3; axis++) {
                array.next().putDouble(mesh.coordinate(node, axis));
            }
        }
        array.drainAsElement(out, "type=\"Float64\" Name=\"Points\" NumberOfComponents=\"3\"");
    }

    private void connectivity(NodalMesh mesh) throws IOException {
        for (int cell = 0, count = mesh.cellCount(); cell < count; cell++) {
            CellShape shape = mesh.shape(cell);
            for (int place = 0; place < shape.cornerCount(); place++) {
                array.next().putInt(mesh.node(cell, VtkCells.corner(shape, place)));
            }
        }
        array.drainAsElement(out, "type=\"Int32\" Name=\"connectivity\"");
    }

    private void offsets(NodalMesh mesh) throws IOException {
        long end = 0;
        for (int cell = 0, count = mesh.cellCount(); cell < count; cell++) {
            end += mesh.shape(cell).cornerCount();
            array.next().putLong(end);
        }
        array.drainAsElement(out, "type=\"Int64\" Name=\"offsets\"");
    }

    private void types(NodalMesh mesh) throws IOException {
        for (int cell = 0, count = mesh.cellCount(); cell < count; cell++) {
            array.next().put(VtkCells.type(mesh.shape(cell)));
        }
        array.drainAsElement(out, "type=\"UInt8\" Name=\"types\"");
    }

    private void text(String xml) throws IOException {
        out.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}

package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.api.output.AtomicFile;

/** Writes the file that joins the pieces of one snapshot. */
final class PvtuWriter {
    private PvtuWriter() {}

    static void write(Path file, Map<String, double[][]> further, Stream<String> pieces) throws IOException {
        String xml = """
                <?xml version="1.0"?>
                <VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <PUnstructuredGrid GhostLevel="0">
                <PPointData Scalars="heaviside">
                <PDataArray type="Float64" Name="phi"/>
                <PDataArray type="Float64" Name="phi_hat"/>
                <PDataArray type="Float64" Name="heaviside"/>
                %s</PPointData>
                <PPoints>
                <PDataArray type="Float64" Name="Points" NumberOfComponents="3"/>
                </PPoints>
                %s</PUnstructuredGrid>
                </VTKFile>
                """.formatted(
                        further.entrySet().stream()
                                .map(field -> "<PDataArray "
                                        + VtuWriter.attributes(field.getKey(), field.getValue().length) + "/>\n")
                                .collect(Collectors.joining()),
                        pieces.map(name -> "<Piece Source=\"" + name + "\"/>\n").collect(Collectors.joining()));
        AtomicFile.write(file, out -> out.write(xml.getBytes(StandardCharsets.UTF_8)));
    }
}

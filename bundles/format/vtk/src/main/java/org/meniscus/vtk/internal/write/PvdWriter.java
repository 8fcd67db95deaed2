package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.meniscus.api.output.AtomicFile;

/** Writes a ParaView collection: the index of a time series. */
final class PvdWriter {
    private PvdWriter() {}

    /** Replaces the index. The names are relative to it, and hold no character that XML reserves. Files that are not there are left out, since a run may have been resumed with other output. */
    static void write(Path file, List<Double> times, IntFunction<String> nameOfStep) throws IOException {
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0"?>
                <VTKFile type="Collection" version="0.1">
                  <Collection>
                """);
        for (int step = 0; step < times.size(); step++) {
            String name = nameOfStep.apply(step);
            if (Files.exists(file.resolveSibling(name))) {
                xml.append("    <DataSet timestep=\"%s\" file=\"%s\"/>\n".formatted(times.get(step), name));
            }
        }
        xml.append("  </Collection>\n</VTKFile>\n");
        AtomicFile.write(file, out -> out.write(xml.toString().getBytes(StandardCharsets.UTF_8)));
    }
}

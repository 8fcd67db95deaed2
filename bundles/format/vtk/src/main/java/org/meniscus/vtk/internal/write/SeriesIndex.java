package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.meniscus.api.output.AtomicFile;

/** A ParaView collection: the index of a time series. It looks for each snapshot's file once, since a run may have been resumed with other output. */
final class SeriesIndex {
    private final Path file;
    private final IntFunction<List<String>> names;

    /** The line of each snapshot; empty if its file is not there. */
    private final List<String> lines = new ArrayList<>();

    /** Takes the names that a snapshot may have. They are relative to the index, and hold no character that XML reserves. */
    SeriesIndex(Path file, IntFunction<List<String>> names) {
        this.file = file;
        this.names = names;
    }

    /** Replaces the index. The last snapshot is the one that has just been written. */
    void write(List<Double> times) throws IOException {
        lines.subList(Math.min(lines.size(), times.size() - 1), lines.size()).clear();
        while (lines.size() < times.size()) {
            double time = times.get(lines.size());
            lines.add(names.apply(lines.size()).stream()
                    .filter(name -> Files.exists(file.resolveSibling(name)))
                    .findFirst()
                    .map(name -> "    <DataSet timestep=\"%s\" file=\"%s\"/>\n".formatted(time, name))
                    .orElse(""));
        }
        String xml = """
                <?xml version="1.0"?>
                <VTKFile type="Collection" version="0.1">
                  <Collection>
                %s  </Collection>
                </VTKFile>
                """.formatted(String.join("", lines));
        AtomicFile.write(file, out -> out.write(xml.getBytes(StandardCharsets.UTF_8)));
    }
}

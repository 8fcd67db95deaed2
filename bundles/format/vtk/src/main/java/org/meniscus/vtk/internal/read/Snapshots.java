package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.vtk.internal.codec.AsciiFormat;
import org.meniscus.vtk.internal.codec.XmlFile;

/**
 * The VTU files of each time. All exist, but none has been read.
 *
 * @param named these, and the PVTU files that lead to them
 */
record Snapshots(Path file, SortedMap<Double, List<Path>> files, List<Path> named) {
    /** Takes a VTU or PVTU file as one snapshot. */
    static Snapshots ofGrid(Path file) throws IOException {
        List<Path> pieces = VtuFile.filesOf(file);
        return new Snapshots(file, new TreeMap<>(Map.of(0.0, pieces)), pieces);
    }

    /** Reads a PVD file. Its datasets of one time are the parts of a snapshot. */
    static Snapshots ofCollection(Path file) throws IOException {
        return XmlFile.read(file, xml -> {
            if (!xml.attribute("type").equals("Collection")) {
                throw new InputException("holds " + XmlFile.quoted(xml.attribute("type")) + ", not a Collection");
            }
            SortedMap<Double, List<Path>> files = new TreeMap<>();
            Set<List<Object>> parts = new HashSet<>();
            Set<Path> named = new LinkedHashSet<>();
            while (xml.nextElement()) {
                if (xml.name().equals("DataSet")) {
                    double time =
                            AsciiFormat.number(xml.attribute("timestep", "0").strip()) + 0.0;
                    if (!Double.isFinite(time)) {
                        throw new InputException("the timestep is " + time);
                    } else if (!parts.add(List.of(time, xml.attribute("group", ""), xml.attribute("part", "0")))) {
                        throw new InputException(
                                "a second dataset has the timestep " + time + " and the same part; remove one");
                    }
                    Path dataset = xml.fileBeside(file, "file");
                    List<Path> pieces = VtuFile.filesOf(dataset);
                    files.computeIfAbsent(time, key -> new ArrayList<>()).addAll(pieces);
                    named.add(dataset);
                    named.addAll(pieces);
                }
            }
            if (files.isEmpty()) {
                throw new InputException("the collection lists no DataSet");
            }
            return new Snapshots(file, files, List.copyOf(named));
        });
    }

    /** Reads the mesh of the earliest time. */
    UnstructuredMesh mesh(Consumer<String> warnings) throws IOException {
        Dataset dataset = new Dataset(pieces(files.firstKey(), Optional.empty()), file);
        if (dataset.joinedWithinPieces() > 0) {
            warnings.accept(file + ": " + dataset.joinedWithinPieces()
                    + " points lie on others and were joined to them, which also closes any slit");
        }
        if (dataset.ownerlessCells() > 0) {
            warnings.accept(
                    file + ": " + dataset.ownerlessCells()
                            + " cells are ghosts of a piece that is not there, so their values may be stale; name the PVTU file in mesh.file");
        }
        return dataset.mesh();
    }

    List<Piece> pieces(double time, Optional<WantedField> wanted) throws IOException {
        List<Piece> pieces = new ArrayList<>();
        for (Path part : files.getOrDefault(time, List.of())) {
            try {
                pieces.addAll(VtuFile.read(part, wanted));
            } catch (NoSuchFileException e) {
                throw new InputException(file + ": the file " + part + " is missing", e);
            }
        }
        return pieces;
    }
}

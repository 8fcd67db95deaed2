package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.vtk.internal.piece.WantedField;

/** The datasets of each time in any file of the VTK family. All exist, but none has been read. */
final class Snapshots {
    /** A solver's first snapshot may lack what it has yet to compute, so fields are looked for in this many. */
    static final int FIRST_FEW = 2;

    final Path file;

    /** For each time and part, the datasets. */
    private final SortedMap<Double, Map<String, List<DataFiles>>> datasets = new TreeMap<>();

    Snapshots(Path file) throws IOException {
        this.file = file;
        for (TimeList.Entry entry : TimeList.of(file)) {
            datasets.computeIfAbsent(entry.time(), time -> new LinkedHashMap<>())
                    .computeIfAbsent(entry.part(), part -> new ArrayList<>())
                    .add(DataFiles.of(entry.file()));
        }
    }

    List<Double> times() {
        return List.copyOf(datasets.keySet());
    }

    List<Path> named() {
        return datasets.values().stream()
                .flatMap(parts -> parts.values().stream())
                .flatMap(List::stream)
                .flatMap(files -> files.named().stream())
                .distinct()
                .toList();
    }

    private Collection<List<DataFiles>> partsAt(double time) {
        return datasets.getOrDefault(time, Map.of()).values();
    }

    /** Reads the mesh of the earliest time. */
    UnstructuredMesh mesh(Consumer<String> warnings) throws IOException {
        List<DataFiles.Named> pieces = new ArrayList<>();
        for (List<DataFiles> part : partsAt(datasets.firstKey())) {
            pieces.addAll(read(part.get(0), Optional.empty()));
        }
        Dataset dataset = new Dataset(pieces, file);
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

    /** Returns the fields of the cells of the highest dimension in the first few snapshots. */
    List<FileContents.Entry> fields() throws IOException {
        Set<FileContents.Entry> fields = new LinkedHashSet<>();
        for (double time : times().stream().limit(FIRST_FEW).toList()) {
            for (DataFiles files : partsAt(time).stream().flatMap(List::stream).toList()) {
                Dataset.ofHighestDimension(read(files, Optional.empty()))
                        .forEach(piece -> fields.addAll(piece.fields()));
            }
        }
        return List.copyOf(fields);
    }

    /** Returns the pieces of those datasets of a time that have a field. */
    List<DataFiles.Named> with(WantedField wanted, double time) throws IOException {
        List<DataFiles.Named> pieces = new ArrayList<>();
        for (List<DataFiles> part : partsAt(time)) {
            int before = pieces.size();
            for (DataFiles files : part) {
                List<DataFiles.Named> own = read(files, Optional.of(wanted));
                if (Dataset.ofHighestDimension(own).stream()
                        .anyMatch(piece -> piece.field().isPresent())) {
                    if (pieces.size() > before) {
                        throw new InputException(file + ": a second dataset has \"" + wanted.name()
                                + "\" at the timestep " + time + " and the same part; remove one");
                    }
                    pieces.addAll(own);
                }
            }
        }
        return pieces;
    }

    private List<DataFiles.Named> read(DataFiles files, Optional<WantedField> wanted) throws IOException {
        try {
            return files.read(wanted);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": the file " + e.getFile() + " is missing", e);
        }
    }
}

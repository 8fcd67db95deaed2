package org.meniscus.vtk.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.vtk.internal.codec.XmlFile;
import org.meniscus.vtk.internal.legacy.LegacyFile;
import org.meniscus.vtk.internal.piece.Piece;
import org.meniscus.vtk.internal.piece.WantedField;
import org.meniscus.vtk.internal.xml.XmlPieces;

/**
 * The files that hold one dataset: itself, the pieces of a parallel file, or the blocks of a .vtm.
 *
 * @param named these, and the files that lead to them
 */
record DataFiles(List<Block> blocks, List<Path> named) {
    private static final int DEEPEST = 8;

    /** A file with pieces. If it is of a lower dimension than the mesh, its name is a boundary's. */
    record Block(Path file, String name) {}

    /** Some cells that have been read, under their block's name. */
    record Named(Piece piece, String name) {}

    static DataFiles of(Path file) throws IOException {
        DataFiles files = new DataFiles(new ArrayList<>(), new ArrayList<>());
        files.add(file, "", 0);
        return files;
    }

    /** Returns the first bytes of a file, a character for each. */
    static String startOf(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            return new String(stream.readNBytes(1024), StandardCharsets.ISO_8859_1);
        }
    }

    private static boolean isLegacy(Path file) throws IOException {
        return startOf(file)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^\357\273\277", "")
                .startsWith(LegacyFile.START.toLowerCase(Locale.ROOT));
    }

    private void add(Path file, String name, int depth) throws IOException {
        if (named.contains(file)) {
            return;
        } else if (depth > DEEPEST) {
            throw new InputException(file + ": files name each other more than " + DEEPEST + " deep");
        }
        named.add(file);
        Optional<List<Block>> listed =
                isLegacy(file) ? Optional.empty() : XmlFile.read(file, xml -> listed(xml, file, name));
        if (listed.isEmpty()) {
            blocks.add(new Block(file, name));
        }
        for (Block block : listed.orElse(List.of())) {
            add(block.file, block.name, depth + 1);
        }
    }

    /** A dataset without a name has that of the block that it is in. */
    private static Optional<List<Block>> listed(XmlFile xml, Path file, String name) throws IOException {
        String type = xml.attribute("type");
        boolean isParallel = XmlPieces.KINDS.stream().anyMatch(kind -> type.equals("P" + kind));
        if (!isParallel && !type.matches("vtk(MultiBlockDataSet|PartitionedDataSet(Collection)?)")) {
            return Optional.empty();
        }
        List<Block> listed = new ArrayList<>();
        Map<Integer, String> names = new HashMap<>();
        while (xml.nextElement()) {
            names.put(xml.level(), xml.attribute("name", names.getOrDefault(xml.level() - 1, name)));
            String source = xml.name().equals(isParallel ? "Piece" : "DataSet")
                    ? xml.attribute(isParallel ? "Source" : "file", "")
                    : "";
            if (!source.isEmpty()) {
                listed.add(new Block(XmlFile.fileBeside(file, source), names.getOrDefault(xml.level(), name)));
            }
        }
        return Optional.of(listed);
    }

    List<Named> read(Optional<WantedField> wanted) throws IOException {
        List<Named> pieces = new ArrayList<>();
        for (Block block : blocks) {
            for (Piece piece :
                    isLegacy(block.file) ? LegacyFile.read(block.file, wanted) : XmlPieces.read(block.file, wanted)) {
                try {
                    piece.check();
                } catch (InputException e) {
                    throw e.at(piece.place);
                }
                pieces.add(new Named(piece, block.name));
            }
        }
        return pieces;
    }
}

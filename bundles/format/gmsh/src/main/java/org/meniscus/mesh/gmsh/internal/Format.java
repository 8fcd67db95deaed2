package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import org.meniscus.api.InputException;

/** What the $MeshFormat section says: the layout of the other sections, and how their numbers are stored. */
record Format(Version version, Numbers numbers) {
    static final String HOW_TO_SAVE = "save it as MSH 4.1: gmsh FILE -save -format msh41 -o NEW.msh";

    enum Version {
        V2,
        V40,
        V41
    }

    static Format read(Source source) throws IOException {
        Numbers text = new TextNumbers(source);
        Version version = version(text.real());
        long fileType = text.integer();
        long dataSize = text.integer();
        if (fileType == 0) {
            return new Format(version, text);
        }
        if (fileType != 1) {
            throw new InputException("the file type must be 0 (ASCII) or 1 (binary), but is " + fileType);
        }
        // The data size is that of a size_t in 4.1, and that of a real number before.
        if (dataSize != Long.BYTES && !(dataSize == Integer.BYTES && version == Version.V41)) {
            throw new InputException("unsupported data size " + dataSize + "; save the mesh as ASCII");
        }
        source.skipLine();
        return new Format(version, BinaryNumbers.start(source, (int) dataSize));
    }

    private static Version version(double number) {
        if (number >= 2 && number <= 2.2) {
            return Version.V2;
        } else if (number == 4) {
            return Version.V40;
        } else if (number == 4.1) {
            return Version.V41;
        }
        throw new InputException("unsupported version " + number + " of the MSH format; " + HOW_TO_SAVE);
    }

    /** Returns the same format on another source. */
    Format on(Source source) {
        return new Format(
                version,
                numbers instanceof BinaryNumbers binary
                        ? new BinaryNumbers(source, binary.isBigEndian(), binary.sizeBytes())
                        : new TextNumbers(source));
    }

    /** Reads the tag of a node or an element. */
    long tag() throws IOException {
        return version == Version.V41 ? numbers.size() : numbers.integer();
    }

    /** Reads the head of $Nodes or $Elements, and returns the number of entries in MSH 2, else that of blocks. */
    long sectionHead(Source source, int entryLimit) throws IOException {
        if (version == Version.V2) {
            long entries = source.plausibleCount(new TextNumbers(source).size(), entryLimit);
            numbers.begin();
            return entries;
        }
        numbers.begin();
        long blocks = source.plausibleCount(numbers.size(), entryLimit);
        source.plausibleCount(numbers.size(), entryLimit);
        if (version == Version.V41) {
            numbers.size(); // the least tag
            numbers.size(); // the greatest
        }
        return blocks;
    }

    /** The entity that a block of MSH 4 belongs to. */
    record Entity(long dimension, long tag) {}

    Entity entity() throws IOException {
        long first = numbers.integer();
        long second = numbers.integer();
        return version == Version.V41 ? new Entity(first, second) : new Entity(second, first);
    }
}

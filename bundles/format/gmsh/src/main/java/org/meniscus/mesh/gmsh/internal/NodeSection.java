package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import org.meniscus.api.InputException;
import org.meniscus.io.Growth;
import org.meniscus.io.mesh.MeshBuilder;

/** Reads $Nodes, or the $ParametricNodes of MSH 2. */
final class NodeSection {
    private final Source source;
    private final Format format;
    private final Numbers numbers;
    private final Nodes nodes;
    private final double[] point = new double[3];
    private long[] blockTags = new long[0];

    NodeSection(Source source, Format format, Nodes nodes) {
        this.source = source;
        this.format = format;
        this.numbers = format.numbers();
        this.nodes = nodes;
    }

    void read(boolean isParametric) throws IOException {
        long count = format.sectionHead(source, MeshBuilder.NODE_LIMIT);
        for (long i = 0; i < count; i++) {
            if (format.version() == Format.Version.V2) {
                readSingleNode(isParametric);
            } else {
                readBlock();
            }
        }
    }

    private void readSingleNode(boolean isParametric) throws IOException {
        numbers.beginEntry();
        long tag = format.tag();
        readPoint();
        long dimension = 0;
        if (isParametric) {
            dimension = numbers.integer();
            numbers.integer(); // the entity
        }
        // In MSH 2, only nodes on curves and surfaces have parameters.
        finishNode(tag, dimension == 3 ? 0 : dimension);
    }

    private void readBlock() throws IOException {
        long dimension = format.entity().dimension();
        long parameters = numbers.integer() == 0 ? 0 : dimension;
        int count = (int) source.plausibleCount(numbers.size(), MeshBuilder.NODE_LIMIT);
        boolean tagsComeFirst = format.version() == Format.Version.V41;
        if (tagsComeFirst) {
            for (int i = 0; i < count; i++) {
                blockTags = Growth.toHold(blockTags, i + 1);
                blockTags[i] = format.tag();
            }
        }
        for (int i = 0; i < count; i++) {
            numbers.beginEntry();
            long tag = tagsComeFirst ? blockTags[i] : format.tag();
            readPoint();
            finishNode(tag, parameters);
        }
    }

    private void readPoint() throws IOException {
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = numbers.real();
        }
    }

    private void finishNode(long tag, long parameters) throws IOException {
        if (parameters < 0 || parameters > 3) {
            throw new InputException("node " + tag + " lies on an entity of dimension " + parameters);
        }
        for (long i = 0; i < parameters; i++) {
            numbers.real();
        }
        numbers.endEntry();
        nodes.add(tag, point);
    }
}

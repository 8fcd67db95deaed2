package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.io.HashIndex;
import org.meniscus.io.mesh.MeshBuilder;
import org.meniscus.io.mesh.NodeLayout;

/** Reads $Elements. */
final class ElementSection {
    private final Source source;
    private final Format format;
    private final Numbers numbers;
    private final Nodes nodes;
    private final MeshBuilder builder;
    private final int[] elementNodes = new int[ElementType.MOST_NODES];
    private final Map<ElementType, NodeLayout> layouts = new HashMap<>();
    private final PhysicalGroups groups;
    private int highestDimension;

    ElementSection(Source source, Format format, Nodes nodes, MeshBuilder builder, PhysicalGroups groups) {
        this.groups = groups;
        this.source = source;
        this.format = format;
        this.numbers = format.numbers();
        this.nodes = nodes;
        this.builder = builder;
    }

    void read() throws IOException {
        long count = format.sectionHead(source, MeshBuilder.CELL_LIMIT);
        if (format.version() != Format.Version.V2) {
            readBlocks(count);
        } else if (numbers instanceof BinaryNumbers) {
            readRuns(count);
        } else {
            readLines(count);
        }
    }

    int highestDimension() {
        return highestDimension;
    }

    /** In MSH 4, a block has the elements of one type in one entity. */
    private void readBlocks(long blocks) throws IOException {
        for (long block = 0; block < blocks; block++) {
            Format.Entity entity = format.entity();
            long[] ofEntity = groups.ofEntity(entity.dimension(), entity.tag());
            ElementType type = ElementType.of(numbers.integer());
            for (long left = count(numbers.size()); left > 0; left--) {
                readElement(beginElement(), type, 0);
                for (long group : ofEntity) {
                    groups.add(group, type, elementNodes);
                }
            }
        }
    }

    /** In binary MSH 2, a run of elements shares its type and its number of group tags. */
    private void readRuns(long total) throws IOException {
        long left = total;
        while (left > 0) {
            ElementType type = ElementType.of(numbers.integer());
            long run = count(numbers.integer());
            long groupTags = count(numbers.integer());
            if (run > left) {
                throw new InputException("$Elements holds more than the " + total + " entries that it announces");
            }
            for (long i = 0; i < run; i++) {
                readElement(beginElement(), type, groupTags);
            }
            left -= run;
        }
    }

    private void readLines(long total) throws IOException {
        for (long i = 0; i < total; i++) {
            long tag = beginElement();
            ElementType type = ElementType.of(numbers.integer());
            readElement(tag, type, count(numbers.integer()));
        }
    }

    /** Returns the tag of the next element. */
    private long beginElement() throws IOException {
        numbers.beginEntry();
        return format.tag();
    }

    private void readElement(long tag, ElementType type, long groupTags) throws IOException {
        long group = groupTags > 0 ? numbers.integer() : 0;
        for (long i = 1; i < groupTags; i++) {
            numbers.integer();
        }
        for (int i = 0; i < type.nodeCount(); i++) {
            long nodeTag = format.tag();
            elementNodes[i] = nodes.indexOf(nodeTag);
            if (elementNodes[i] == HashIndex.ABSENT) {
                throw new InputException("missing node: element " + tag + " refers to node " + nodeTag
                        + ", which no $Nodes section before it has");
            }
        }
        numbers.endEntry();
        groups.add(group, type, elementNodes);
        highestDimension = Math.max(highestDimension, type.dimension());
        if (type.dimension() >= 2 && type.order() > 2) {
            builder.addCell(tag, layouts.computeIfAbsent(type, ElementSection::layout), elementNodes);
        } else if (type.dimension() >= 2) {
            builder.addCell(tag, type.shape(), type.nodeCount(), elementNodes);
        }
    }

    private static NodeLayout layout(ElementType type) {
        return NodeLayout.ofLattice(type.shape(), type.order(), NodeOrder.of(type.shape(), type.order()));
    }

    private long count(long announced) {
        return source.plausibleCount(announced, MeshBuilder.CELL_LIMIT);
    }
}

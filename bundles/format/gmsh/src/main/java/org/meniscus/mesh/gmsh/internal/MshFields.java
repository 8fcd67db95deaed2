package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.io.HashIndex;
import org.meniscus.io.mesh.BuiltMesh;

/** The mesh of a file and the heads of its data sections. */
record MshFields(BuiltMesh built, Nodes nodes, List<DataSection> sections) {
    /** Returns a field whose steps are read when they are asked for. Sections of one time are the parts of a step. */
    FieldSeries series(Path file, String name, boolean prefersCells) throws IOException {
        List<DataSection> named =
                sections.stream().filter(section -> section.name().equals(name)).toList();
        String kind = named.stream()
                .map(DataSection::kind)
                .min(Comparator.comparingInt(
                        one -> prefersCells && one.equals(DataSection.IN_CELLS) ? -1 : DataSection.KINDS.indexOf(one)))
                .orElseThrow(() -> Names.unknown(
                        "field",
                        name,
                        sections.stream().map(DataSection::name).distinct().toList()));
        if (!kind.equals(DataSection.AT_NODES) && !kind.equals(DataSection.IN_CELLS)) {
            throw new InputException("\"" + name + "\" is " + kind + ", which is not read; save it as $NodeData");
        }
        SortedMap<Double, List<DataSection>> steps = named.stream()
                .filter(section -> section.kind().equals(kind))
                .collect(Collectors.groupingBy(DataSection::time, TreeMap::new, Collectors.toList()));
        steps.values().forEach(MshFields::requireOneStep);
        return new Steps(
                this,
                file,
                Files.getLastModifiedTime(file),
                List.copyOf(steps.values()),
                kind.equals(DataSection.IN_CELLS) ? cellsByTag() : this::node);
    }

    FileContents contents() {
        List<DataSection> read = sections.stream()
                .filter(section -> DataSection.KINDS.indexOf(section.kind()) < 2)
                .toList();
        return new FileContents(
                read.stream()
                        .map(section -> new FileContents.Entry(
                                section.name(), section.kind().equals(DataSection.IN_CELLS), (int)
                                        section.components()))
                        .distinct()
                        .toList(),
                read.stream().map(DataSection::time).distinct().sorted().toList());
    }

    private static void requireOneStep(List<DataSection> parts) {
        DataSection first = parts.get(0);
        for (DataSection part : parts) {
            if (part.step() != first.step()) {
                throw new InputException("steps " + first.step() + " and " + part.step() + " of \"" + part.name()
                        + "\" are both at time " + part.time() + "; give each step its own time");
            } else if (part.components() != first.components()) {
                throw new InputException("\"" + part.name() + "\" has both " + first.components() + " and "
                        + part.components() + " components at time " + part.time());
            }
        }
    }

    private int node(long tag) {
        int node = nodes.indexOf(tag);
        if (node == HashIndex.ABSENT) {
            throw new InputException("the field is on other nodes than the mesh's: $Nodes has no node " + tag);
        }
        return node;
    }

    /** Elements of lower dimensions have rows too, but no cell. Any copy of a repeated element may have its row. */
    private LongToIntFunction cellsByTag() {
        Mesh mesh = built.mesh();
        HashIndex index = new HashIndex();
        LongToIntFunction cells = tag -> index.find(HashIndex.hash(tag), cell -> mesh.label(cell) == tag);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (cell > 0 && built.element(cell) == built.element(cell - 1)) {
                continue;
            } else if (cells.applyAsInt(mesh.label(cell)) != HashIndex.ABSENT) {
                throw new InputException(
                        "two elements have the tag " + mesh.label(cell) + ", so $ElementData is ambiguous");
            }
            index.add(HashIndex.hash(mesh.label(cell)), cell);
        }
        return tag -> {
            int cell = cells.applyAsInt(tag);
            return cell != HashIndex.ABSENT
                    ? built.element(cell)
                    : built.repeatedBy(tag).orElse(HashIndex.ABSENT);
        };
    }

    private record Steps(
            MshFields fields, Path file, FileTime modified, List<List<DataSection>> steps, LongToIntFunction places)
            implements FieldSeries {
        @Override
        public double[] times() {
            return steps.stream().mapToDouble(parts -> parts.get(0).time()).toArray();
        }

        @Override
        public FieldValues read(int index) throws IOException {
            if (!Files.getLastModifiedTime(file).equals(modified)) {
                throw new InputException(file + ": has changed since its steps were listed");
            }
            DataSection first = steps.get(index).get(0);
            boolean inCells = first.kind().equals(DataSection.IN_CELLS);
            double[] values = blank(inCells ? fields.built.elementCount() : fields.nodes.count(), first);
            for (DataSection part : steps.get(index)) {
                part.readRows(file, places, values);
            }
            int components = (int) first.components();
            return inCells ? fields.built.inCells(values, components) : fields.built.atNodes(values, components);
        }

        @Override
        public Optional<NodalMesh> mesh() {
            return Optional.of(fields.built.mesh());
        }

        private double[] blank(int count, DataSection section) {
            try {
                double[] values = new double[BuiltMesh.valueCount(count, section.components())];
                Arrays.fill(values, Double.NaN);
                return values;
            } catch (InputException e) {
                throw e.at(file + ": \"" + section.name() + "\"");
            }
        }
    }
}

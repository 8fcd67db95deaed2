package org.meniscus.cli.internal.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.SplineMesh;
import org.meniscus.api.mesh.UnstructuredMesh;
import org.meniscus.casefile.MeshSource;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Domain;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.threads.Threads;
import org.meniscus.fem.transfer.Slab;
import org.meniscus.job.Job;

/** Describes and checks a mesh file. */
public final class MeshSurvey {
    private MeshSurvey() {}

    /**
     * Returns the facts of a mesh by name, as plain values.
     *
     * @throws InputException if the file cannot be read, or a cell is tangled or has no area or volume
     */
    public static Map<String, Object> of(Path file, Job.Resources resources) {
        Catalog catalog = resources.catalog();
        List<String> warnings = new ArrayList<>();
        MeshSource source = MeshSource.of(file, catalog);
        Mesh mesh = source.load(catalog, resources.warnings().andThen(warnings::add));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("format", source.choice().name());
        facts.put("dimension", mesh.dimension());
        facts.put("ambient_dimension", mesh.ambientDimension());
        facts.put("cells", mesh.cellCount());
        facts.put("vertices", mesh.vertexCount());
        Domain domain = Domain.of(mesh);
        try (Threads threads = new Threads(resources.threads())) {
            Consumer<String> doubts =
                    text -> resources.warnings().andThen(warnings::add).accept(file + ": " + text);
            facts.put(
                    "measure",
                    InputException.within(
                            source.place(),
                            () -> Backend.accurateMeasure(
                                    domain.discretize(source.defaultSpace(catalog), catalog, threads, doubts))));
        }
        domain.joined().ifPresent(joined -> facts.put("cells_split_at_hanging_nodes", joined.splitCount()));
        if (mesh instanceof NodalMesh nodal) {
            addNodalFacts(nodal, facts);
        } else if (mesh instanceof SplineMesh splines) {
            facts.put("patches", splines.patches().size());
            facts.put(
                    "order",
                    splines.patches().stream()
                            .flatMap(patch -> patch.knots().stream())
                            .mapToInt(Knots::degree)
                            .max()
                            .orElseThrow());
        }
        if (mesh instanceof UnstructuredMesh cells) {
            cells.splitFrom().ifPresent(elements -> {
                facts.putAll(Map.of(
                        "cells", elements.count(), "vertices", elements.vertexCount(), "order", elements.order()));
                facts.put("cells_after_splitting", mesh.cellCount());
            });
        }
        Map<String, Integer> boundaries = new LinkedHashMap<>();
        mesh.boundaries().forEach((name, sides) -> boundaries.put(name, sides.count()));
        facts.put("boundaries", boundaries);
        Slab.of(mesh).ifPresent(slab -> facts.put("one_cell_thick_in", "xyz".substring(slab.axis(), slab.axis() + 1)));
        FileContents contents = source.contents(catalog);
        facts.put("fields", contents.fields().stream().map(MeshSurvey::factsOf).toList());
        facts.put("times", contents.times());
        facts.put("warnings", warnings);
        return facts;
    }

    private static Map<String, Object> factsOf(FileContents.Entry field) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("name", field.name());
        facts.put("location", field.inCells() ? "cell" : "point");
        facts.put("components", field.components());
        return facts;
    }

    private static void addNodalFacts(NodalMesh mesh, Map<String, Object> facts) {
        Map<String, Integer> shapes = new TreeMap<>();
        BitSet used = new BitSet(mesh.nodeCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            CellShape shape = mesh.shape(cell);
            shapes.merge(shape.name().toLowerCase(Locale.ROOT), 1, Integer::sum);
            for (int index = 0; index < shape.nodeCount(mesh.order()); index++) {
                used.set(mesh.node(cell, index));
            }
        }
        var ranges = IntStream.range(0, 3)
                .mapToObj(axis -> used.stream()
                        .mapToDouble(node -> mesh.coordinate(node, axis))
                        .summaryStatistics())
                .toList();
        facts.put("order", mesh.order());
        facts.put("shapes", shapes);
        facts.put("lower", ranges.stream().map(range -> range.getMin()).toList());
        facts.put("upper", ranges.stream().map(range -> range.getMax()).toList());
    }
}

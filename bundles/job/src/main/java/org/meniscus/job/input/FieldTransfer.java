package org.meniscus.job.input;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.SpaceFactory;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Domain;
import org.meniscus.engine.Kind;
import org.meniscus.fem.Fields;
import org.meniscus.fem.conform.JoinedMesh;
import org.meniscus.fem.threads.Threads;
import org.meniscus.fem.transfer.Covering;
import org.meniscus.fem.transfer.FieldImport;

/** Brings a file's values onto the run's mesh: directly if they lie on it, else through their own mesh. */
public final class FieldTransfer {
    /** A field's own mesh, with the run's points found in it. */
    private record Source(NodalMesh mesh, Discretization own, FieldImport importer, Covering covering) {}

    /** What a transfer needs of the run's mesh. The mesh itself is not kept, since a rank has only a part of it. */
    public record Nodes(boolean exist, Optional<JoinedMesh> joined) {
        public static Nodes of(Domain domain) {
            return new Nodes(domain.mesh() instanceof NodalMesh, domain.joined());
        }
    }

    private final Discretization discretization;
    private final Catalog catalog;
    private final Optional<FieldImport> direct;
    private final boolean keepsIntegral;
    private final Consumer<String> warnings;
    private @Nullable Source source;

    /** Takes whether the field is a fraction, which is averaged around each unknown rather than read at its node. */
    public FieldTransfer(
            Nodes nodes,
            Discretization discretization,
            Catalog catalog,
            boolean keepsIntegral,
            Consumer<String> warnings) {
        this.discretization = discretization;
        this.catalog = catalog;
        this.keepsIntegral = keepsIntegral;
        this.warnings = warnings;
        direct = nodes.exist ? Optional.of(new FieldImport(discretization, nodes.joined)) : Optional.empty();
    }

    /** Returns a field for each of the first few components. */
    public double[][] fields(FieldValues given, Optional<NodalMesh> own, int components) {
        boolean isKnownToDiffer = source != null && own.equals(Optional.of(source.mesh));
        if (direct.isPresent() && !isKnownToDiffer) {
            Optional<IntFunction<IntToDoubleFunction>> matched = match(direct.get(), given, own.isPresent());
            if (matched.isPresent()) {
                return IntStream.range(0, components)
                        .mapToObj(matched.get())
                        .map(values -> direct.get().field(values, given.inCells()))
                        .toArray(double[][]::new);
            }
        }
        Source from = sourceOn(own.orElseThrow(
                () -> new InputException("a NURBS mesh has no nodes to take a field at; give a formula instead")));
        return IntStream.range(0, components)
                .mapToObj(from.importer.match(given))
                .map(values -> carried(from, values, given.inCells()))
                .toArray(double[][]::new);
    }

    private static Optional<IntFunction<IntToDoubleFunction>> match(
            FieldImport importer, FieldValues given, boolean mayDiffer) {
        try {
            return Optional.of(importer.match(given));
        } catch (InputException e) {
            if (mayDiffer) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Source sourceOn(NodalMesh mesh) {
        if (source == null || !source.mesh.equals(mesh)) {
            SpaceFactory lagrange = catalog.get(Kind.SPACE, Case.DEFAULT_SPACE.name());
            Domain domain = Domain.of(mesh);
            Discretization own = domain.discretize(
                    new Choice(lagrange.name(), Settings.of(lagrange.parameters(), Map.of("degree", mesh.order()))),
                    catalog,
                    new Threads(1),
                    warning -> {});
            Covering covering = new Covering(
                    own,
                    keepsIntegral ? quadraturePoints() : discretization.nodes(),
                    discretization.ambientDimension());
            covering.doubt().ifPresent(warnings);
            source = new Source(mesh, own, new FieldImport(own, domain.joined()), covering);
        }
        return source;
    }

    private double[] quadraturePoints() {
        double[][] ofBatches = new double[discretization.cells().batchCount()][];
        discretization.cells().forEach(batch -> {
            double[][] positions = batch.positions();
            ofBatches[batch.index()] = IntStream.range(0, 3 * batch.size())
                    .mapToDouble(i -> positions[i % 3][i / 3])
                    .toArray();
        });
        return Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray();
    }

    private double[] carried(Source from, IntToDoubleFunction values, boolean inCells) {
        double[] field = from.importer.field(values, inCells);
        if (!keepsIntegral) {
            return discretization.fieldThrough(from.covering.evaluate(batch -> batch.values(field)));
        }
        Function<Batch, double[]> fraction =
                batch -> inCells ? FieldImport.ofCells(batch, values) : batch.values(field);
        double[] atPoints = from.covering.evaluate(fraction);
        int[] starts = new int[discretization.cells().batchCount() + 1];
        discretization.cells().forEach(batch -> starts[batch.index() + 1] = batch.size());
        Arrays.parallelPrefix(starts, Integer::sum);
        double[] sampled = Fields.averaged(discretization, batch -> {
            double[] own = batch.scratch();
            System.arraycopy(atPoints, starts[batch.index()], own, 0, batch.size());
            return own;
        });
        SourceMean.over(discretization, from.own, fraction)
                .ifPresent(mean -> SourceMean.impose(discretization, sampled, mean));
        return sampled;
    }
}

package org.meniscus.exodus.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.input.FileContents;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.io.mesh.BuiltMesh;

/** A variable at each time of a file. Exodus has only scalars: those named as u_x, u_y and u_z are also the vector u. */
final class ExodusSeries implements FieldSeries {
    private static final String AT_NODES = "name_nod_var";
    private static final String IN_CELLS = "name_elem_var";

    /** A field, and the number of the variable of each of its components, from 1. */
    private record Stored(FileContents.Entry entry, List<Integer> variables) {}

    private final Path path;
    private final Stored field;
    private final double[] times;
    private @Nullable ExodusMesh mesh;

    ExodusSeries(Path path, Variables file, String name, boolean prefersCells) throws IOException {
        this.path = path;
        List<Stored> all = fields(file);
        field = all.stream()
                .filter(stored -> stored.entry.name().equals(name))
                .min(Comparator.comparing(stored -> stored.entry.inCells() != prefersCells))
                .orElseThrow(() -> Names.unknown(
                        "field",
                        name,
                        all.stream()
                                .map(stored -> stored.entry.name())
                                .distinct()
                                .toList()));
        times = times(file);
        if (times.length == 0) {
            throw new InputException("\"" + name + "\" has no time step");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new InputException("time_whole must rise, but step " + (i + 1) + " is at " + times[i]);
            }
        }
    }

    static FileContents contents(Variables file) throws IOException {
        return new FileContents(
                fields(file).stream().map(Stored::entry).toList(),
                Arrays.stream(times(file)).filter(Double::isFinite).boxed().toList());
    }

    private static double[] times(Variables file) throws IOException {
        return file.has("time_whole") ? file.numbers("time_whole") : new double[0];
    }

    private static List<Stored> fields(Variables file) throws IOException {
        List<Stored> fields = new ArrayList<>();
        for (String list : List.of(AT_NODES, IN_CELLS)) {
            List<String> names = file.texts(list);
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                fields.add(new Stored(new FileContents.Entry(name, list.equals(IN_CELLS), 1), List.of(i + 1)));
                String stem = name.replaceFirst(".$", "");
                List<Integer> parts = (name.endsWith("x") ? "xyz" : "XYZ")
                        .chars()
                        .mapToObj(axis -> names.indexOf(stem + (char) axis) + 1)
                        .takeWhile(number -> number > 0)
                        .toList();
                String vector = stem.replaceFirst("_$", "");
                if (parts.size() > 1 && parts.get(0) == i + 1 && !vector.isEmpty() && !names.contains(vector)) {
                    fields.add(new Stored(new FileContents.Entry(vector, list.equals(IN_CELLS), parts.size()), parts));
                }
            }
        }
        return fields;
    }

    @Override
    public double[] times() {
        return times.clone();
    }

    @Override
    public FieldValues read(int index) throws IOException {
        return Variables.read(path, file -> {
            ExodusMesh cells = mesh == null ? new ExodusMesh(file) : mesh;
            mesh = cells;
            boolean inCells = field.entry.inCells();
            int components = field.variables.size();
            double[] values = new double
                    [BuiltMesh.valueCount(inCells ? cells.built.elementCount() : cells.nodeCount, components)];
            Arrays.fill(values, Double.NaN);
            for (int component = 0; component < components; component++) {
                int variable = field.variables.get(component);
                if (!inCells) {
                    double[] given = file.has("vals_nod_var")
                            ? file.numbers("vals_nod_var", index, variable - 1)
                            : file.numbers("vals_nod_var" + variable, index);
                    place(given, IntStream.range(0, cells.nodeCount).toArray(), values, component);
                }
                for (ExodusMesh.Block block : inCells ? cells.blocks : List.<ExodusMesh.Block>of()) {
                    String name = "vals_elem_var" + variable + "eb" + block.number;
                    if (block.elements.length > 0 && file.has(name)) {
                        place(file.numbers(name, index), block.elements, values, component);
                    }
                }
            }
            return inCells ? cells.built.inCells(values, components) : cells.built.atNodes(values, components);
        });
    }

    /** NetCDF fills what was never written with about 9.97e36. */
    private void place(double[] given, int[] places, double[] values, int component) {
        if (given.length != places.length) {
            throw new InputException(
                    "\"" + field.entry.name() + "\" has " + given.length + " values for " + places.length + " places");
        }
        for (int i = 0; i < places.length; i++) {
            values[places[i] * field.variables.size() + component] =
                    (float) given[i] == 0x1.ep122f ? Double.NaN : given[i];
        }
    }

    @Override
    public Optional<NodalMesh> mesh() {
        return Optional.ofNullable(mesh).map(cells -> cells.built.mesh());
    }
}

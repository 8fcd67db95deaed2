package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.casefile.probes.Probes;
import org.meniscus.tables.Csv;

/** The probes of a case, found in its mesh. Writes probes.csv. */
public final class ProbeTable {

    private final Probes probes;
    private final LocatedPoints located;

    /**
     * Finds the probes.
     *
     * @throws InputException naming the line of one that is outside the mesh
     */
    public ProbeTable(Probes probes, Discretization discretization) {
        if (probes.dimension() < discretization.ambientDimension()) {
            throw new InputException(probes.file() + ": has no column z, but the mesh lies in 3D");
        }
        this.probes = probes;
        located = discretization.locate(probes.coordinates());
        int[] outside = IntStream.range(0, probes.count())
                .filter(point -> !located.isInside(point))
                .toArray();
        if (outside.length > 0) {
            throw new InputException(probes.file() + ":" + probes.lines()[outside[0]] + ": the probe "
                    + Arrays.toString(probes.point(outside[0])) + " is outside the mesh"
                    + (outside.length > 1 ? " (" + outside.length + " of " + probes.count() + " are)" : ""));
        }
    }

    /** Returns each column by its name. Every rank must ask. */
    public Map<String, double[]> columns(
            LevelSet levelSet, Heaviside heaviside, Function<FurtherFields.Sampler, Map<String, double[][]>> further) {
        double[] coefficients = levelSet.phi();
        ScaledDistance distance = levelSet.distance();
        double[] phiHat = located.evaluate(batch -> distance.values(batch, 0));
        Map<String, double[]> columns = new LinkedHashMap<>();
        IntStream.range(0, probes.dimension())
                .forEach(axis -> columns.put(
                        Probes.AXES.get(axis),
                        IntStream.range(0, probes.count())
                                .mapToDouble(i -> probes.point(i)[axis])
                                .toArray()));
        columns.put("phi", located.evaluate(batch -> batch.values(coefficients)));
        columns.put("phi_hat", phiHat);
        columns.put("heaviside", Arrays.stream(phiHat).map(heaviside::value).toArray());
        further.apply(located::evaluate)
                .forEach((name, components) -> IntStream.range(0, components.length)
                        .forEach(axis -> columns.put(
                                components.length == 1 ? name : name + "_" + Probes.AXES.get(axis), components[axis])));
        return columns;
    }

    /** Returns a row for each probe. */
    public Stream<List<String>> rows(Map<String, double[]> columns) {
        return IntStream.range(0, probes.count())
                .mapToObj(i -> columns.values().stream()
                        .map(column -> digits(column[i]))
                        .toList());
    }

    public void write(Path folder, Map<String, double[]> columns) throws IOException {
        AtomicFile.write(
                folder.resolve(ResultNames.PROBES),
                out -> Csv.write(out, Stream.concat(Stream.of(List.copyOf(columns.keySet())), rows(columns))));
    }

    private static String digits(double value) {
        if (!Double.isFinite(value)) {
            throw new RunException("phi_hat is not finite at a probe; try another redistancer");
        }
        return Double.toString(value);
    }
}

package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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
import org.meniscus.fem.spi.Ranks;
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

    public void write(Path folder, LevelSet levelSet, Heaviside heaviside, Ranks ranks) throws IOException {
        double[] coefficients = levelSet.phi();
        ScaledDistance distance = levelSet.distance();
        double[] phi = located.evaluate(batch -> batch.values(coefficients));
        double[] phiHat = located.evaluate(batch -> distance.values(batch, 0));
        if (!ranks.isFirst()) {
            return;
        }
        List<String> header = new ArrayList<>(Probes.AXES.subList(0, probes.dimension()));
        header.addAll(List.of("phi", "phi_hat", "heaviside"));
        Stream<List<String>> rows = IntStream.range(0, probes.count())
                .mapToObj(i -> DoubleStream.concat(
                                Arrays.stream(probes.point(i)),
                                DoubleStream.of(phi[i], phiHat[i], heaviside.value(phiHat[i])))
                        .mapToObj(ProbeTable::digits)
                        .toList());
        AtomicFile.write(
                folder.resolve(ResultNames.PROBES), out -> Csv.write(out, Stream.concat(Stream.of(header), rows)));
    }

    private static String digits(double value) {
        if (!Double.isFinite(value)) {
            throw new RunException("phi_hat is not finite at a probe; try another redistancer");
        }
        return Double.toString(value);
    }
}

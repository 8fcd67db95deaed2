package org.meniscus.job.input;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;

/** Gives a fraction from another mesh the volume that it has there, which sampling it at the run's points misses by a part of a cell. */
final class SourceMean {
    private SourceMean() {}

    /** Returns the mean of a source's fraction over the run's domain, if the source's points tell it better than the run's own. */
    static OptionalDouble over(Discretization run, Discretization source, Function<Batch, double[]> fraction) {
        double[][] ofBatches = new double[source.cells().batchCount()][];
        source.cells().forEach(batch -> {
            double[][] columns = {
                batch.positions()[0], batch.positions()[1], batch.positions()[2], batch.weights(), fraction.apply(batch)
            };
            ofBatches[batch.index()] = IntStream.range(0, 5 * batch.size())
                    .mapToDouble(i -> columns[i % 5][i / 5])
                    .toArray();
        });
        double[] rows = Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray();
        LocatedPoints points = run.locate(IntStream.range(0, rows.length)
                .filter(i -> i % 5 < 3)
                .mapToDouble(i -> rows[i])
                .toArray());
        int[] inside =
                IntStream.range(0, points.count()).filter(points::isInside).toArray();
        double measure =
                Arrays.stream(inside).mapToDouble(point -> rows[5 * point + 3]).sum();
        return inside.length == points.count() || inside.length > run.cells().sum(Batch::size)
                ? OptionalDouble.of(Arrays.stream(inside)
                                .mapToDouble(point -> rows[5 * point + 3] * rows[5 * point + 4])
                                .sum()
                        / measure)
                : OptionalDouble.empty();
    }

    /** Adds multiples of f (1 − f), which moves the interface and keeps f within 0 and 1. */
    static void impose(Discretization run, double[] fraction, double mean) {
        for (int pass = 0; pass < 8; pass++) {
            double[] mixed =
                    Arrays.stream(fraction).map(f -> Math.max(0, f * (1 - f))).toArray();
            double room = run.cells().sum(batch -> batch.integral(batch.values(mixed)));
            double missing = mean * run.measure() - run.cells().sum(batch -> batch.integral(batch.values(fraction)));
            double factor = room > 0 ? Math.max(-1, Math.min(1, missing / room)) : 0;
            Arrays.setAll(fraction, i -> fraction[i] + factor * mixed[i]);
        }
    }
}

package org.meniscus.formula;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Batch;

/** Some points as a batch, which counts what is asked of it. */
final class Points {
    final double[][] positions;
    final Map<Object, Object> cache = new HashMap<>();
    int scratchArrays;
    int positionReads;

    Points(int size, long seed) {
        Random random = new Random(seed);
        positions = Stream.generate(() -> random.doubles(size, 0.1, 0.9).toArray())
                .limit(3)
                .toArray(double[][]::new);
    }

    int size() {
        return positions[0].length;
    }

    double[] values(String formula, double time) {
        return Formula.field(List.of(Formula.parse(formula))).at(batch(), time)[0];
    }

    Batch batch() {
        return (Batch) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Batch.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "size" -> size();
                    case "scratch" -> {
                        scratchArrays++;
                        yield DoubleStream.generate(() -> Double.NaN)
                                .limit(size() + 3)
                                .toArray();
                    }
                    case "positions" -> {
                        positionReads++;
                        yield positions;
                    }
                    case "cached" -> cache.computeIfAbsent(arguments[0], key -> ((Supplier<?>) arguments[2]).get());
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }
}

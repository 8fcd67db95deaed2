package org.meniscus.job.folder;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.LevelSet;
import org.meniscus.geometry.Geometry;
import org.meniscus.geometry.Surface;

/** The fields of {@code output.fields} at some points. */
public final class FurtherFields {
    /** Gives a quantity at each of the points. */
    @FunctionalInterface
    public interface Sampler {
        double[] of(Function<Batch, double[]> quantity);
    }

    private final List<String> names;
    private final Optional<Geometry> geometry;

    /** Throws an {@link InputException} if the run cannot give one of the fields. */
    public FurtherFields(List<String> names, Discretization discretization) {
        this.names = names;
        geometry = names.stream().noneMatch(List.of("distance", "normal", "curvature")::contains)
                ? Optional.empty()
                : Optional.of(new Geometry(discretization));
    }

    /** Returns each component of each field. A vector has three. */
    public Map<String, double[][]> at(
            Sampler points, LevelSet levelSet, Supplier<Field> velocity, Map<String, double[]> ofFlow, double time) {
        Map<String, double[][]> all = new HashMap<>();
        ofFlow.forEach((name, field) -> all.put(name, new double[][] {points.of(batch -> batch.values(field))}));
        geometry.ifPresent(shape -> {
            double[] coefficients = levelSet.phi();
            double[] phi = points.of(batch -> batch.values(coefficients));
            double[][] x = vector(points, Batch::positions);
            double[][] values = new double[5][phi.length];
            Surface surface = shape.of(coefficients);
            surface.forEach(
                    IntStream.range(0, 3 * phi.length)
                            .mapToDouble(i -> x[i % 3][i / 3])
                            .toArray(),
                    phi,
                    (closest, point) -> {
                        IntStream.range(0, 3).forEach(axis -> values[axis][point] = closest.normal()[axis]);
                        values[3][point] = closest.distance();
                        values[4][point] = names.contains("curvature") ? surface.denoisedCurvature(closest) : 0;
                    });
            all.putAll(Map.of(
                    "normal",
                    Arrays.copyOf(values, 3),
                    "distance",
                    new double[][] {values[3]},
                    "curvature",
                    new double[][] {values[4]}));
        });
        if (names.contains("velocity")) {
            Field u = velocity.get();
            all.put("velocity", vector(points, batch -> u.at(batch, time)));
        }
        Map<String, double[][]> wanted = new LinkedHashMap<>();
        // After a swap, the velocity may lack a field that the first one had.
        for (String name : names.stream().filter(all::containsKey).toList()) {
            double[][] components = Objects.requireNonNull(all.get(name));
            if (!Arrays.stream(components).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                throw new RunException("the " + name + " is not finite at every point of the output at t = " + time
                        + "; remove it from output.fields");
            }
            wanted.put(name, components);
        }
        return wanted;
    }

    private static double[][] vector(Sampler points, Function<Batch, double[][]> quantity) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> points.of(batch -> {
                    double[][] components = quantity.apply(batch);
                    return axis < components.length ? components[axis] : batch.constant(0);
                }))
                .toArray(double[][]::new);
    }
}

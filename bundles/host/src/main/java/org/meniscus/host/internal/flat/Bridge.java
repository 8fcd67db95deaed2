package org.meniscus.host.internal.flat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.RunException;
import org.meniscus.host.Coupling;
import org.meniscus.host.InterfaceMesh;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;

/** What the C library calls through JNI, all from one thread. */
public final class Bridge {
    private record Running(Coupling coupling, Draft draft) {}

    private static final Handles HANDLES = new Handles();

    private static final Map<String, BiFunction<Solution, Points, double[]>> AT_POINTS = Map.ofEntries(
            Map.entry("phi", Solution::phi),
            Map.entry("phi_hat", Solution::phiHat),
            Map.entry("heaviside", Solution::heaviside),
            Map.entry("heaviside_derivative", Solution::heavisideDerivative),
            Map.entry("heaviside_gradient", Solution::heavisideGradient),
            Map.entry("surface_delta", Solution::surfaceDelta),
            Map.entry("normals", Solution::normals),
            Map.entry("distance", Solution::distance),
            Map.entry("curvature", Solution::curvature),
            Map.entry("closest_points", Solution::closestPoints));

    private static final Map<String, Function<Solution, double[]>> OF_WHOLE = Map.of(
            "time", solution -> new double[] {solution.time()},
            "volume", solution -> new double[] {solution.volume()},
            "sharp_volume", solution -> new double[] {solution.sharpVolume()},
            "phi_at_nodes", Solution::phiAtNodes);

    private Bridge() {}

    public static long setup(
            int dimension, int components, double[] coordinates, int[] nodes, int[] sizes, double[] phi) {
        return HANDLES.add(new Draft(dimension, components, coordinates, nodes, sizes, phi), 0);
    }

    public static void set(long setup, byte[] key, byte[] value) {
        HANDLES.get(setup, Draft.class).set(text(key), text(value));
    }

    public static void nameBoundary(long setup, byte[] name, int[] nodes, int[] sizes) {
        HANDLES.get(setup, Draft.class).nameBoundary(text(name), nodes, sizes);
    }

    public static void distribute(
            long setup, int[] rankAndSize, int[] numbers, long reduce, long exchange, long context) {
        if (reduce == 0 || exchange == 0) {
            throw new InputException("peers: it, or one of its functions, is NULL");
        }
        HANDLES.get(setup, Draft.class)
                .distribute(new NativePeers(rankAndSize[0], rankAndSize[1], reduce, exchange, context), numbers);
    }

    public static long start(long setup, byte @Nullable [] state) {
        Draft draft = HANDLES.get(setup, Draft.class);
        return HANDLES.add(
                new Running(
                        state == null ? draft.setup().start() : draft.setup().restore(state), draft),
                0);
    }

    private static Coupling coupling(long handle) {
        return HANDLES.get(handle, Running.class).coupling;
    }

    public static long locate(long coupling, double[] coordinates) {
        return HANDLES.add(coupling(coupling).locate(coordinates), coupling);
    }

    public static long accepted(long coupling) {
        return HANDLES.add(coupling(coupling).accepted(), coupling);
    }

    public static long tryStep(long coupling, double size, double[] velocity, double @Nullable [] inflow) {
        return HANDLES.add(
                inflow == null
                        ? coupling(coupling).tryStep(size, velocity)
                        : coupling(coupling).tryStep(size, velocity, inflow),
                coupling);
    }

    public static void accept(long coupling, long trial) {
        coupling(coupling).accept(HANDLES.get(trial, Solution.class));
    }

    public static double[] evaluate(long solution, long points, byte[] quantity) {
        return named(AT_POINTS, text(quantity))
                .apply(HANDLES.get(solution, Solution.class), HANDLES.get(points, Points.class));
    }

    public static double[] get(long solution, byte[] quantity) {
        return named(OF_WHOLE, text(quantity)).apply(HANDLES.get(solution, Solution.class));
    }

    private static <T> T named(Map<String, T> quantities, String name) {
        return Optional.ofNullable(quantities.get(name))
                .orElseThrow(() -> Names.unknown("quantity", name, new TreeSet<>(quantities.keySet())));
    }

    /** Returns the coordinates and the cells. */
    public static Object[] interfaceMesh(long solution) {
        InterfaceMesh mesh = HANDLES.get(solution, Solution.class).interfaceMesh();
        return new Object[] {mesh.coordinates(), mesh.cells()};
    }

    public static byte[] save(long coupling) {
        return coupling(coupling).save();
    }

    public static byte[] takeWarning(long coupling) {
        return HANDLES.get(coupling, Running.class).draft.takeWarning().getBytes(StandardCharsets.UTF_8);
    }

    public static void release(long handle) {
        if (HANDLES.remove(handle) instanceof Running running) {
            running.coupling.close();
        }
    }

    /** Returns the status of meniscus.h for a failure in the first byte, and then its message. */
    public static byte[] describe(Throwable failure) {
        List<Class<?>> kinds = List.of(
                InputException.class,
                RunException.class,
                Handles.Invalid.class,
                IllegalStateException.class,
                OutOfMemoryError.class);
        int kind = (int)
                kinds.stream().takeWhile(type -> !type.isInstance(failure)).count();
        return ((char) (kind + 1)
                        + (kind < kinds.size() - 1 ? String.valueOf(failure.getMessage()) : failure.toString()))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] utf8) {
        return new String(utf8, StandardCharsets.UTF_8);
    }
}

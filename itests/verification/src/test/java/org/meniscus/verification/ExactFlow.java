package org.meniscus.verification;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;

/**
 * A ball in the unit square or cube, in a flow that is linear in x, so that its shape is known at all times.
 *
 * @param phi the exact φ, in x, y, z and t
 * @param staysInside whether the ball keeps clear of the sides that the flow crosses, so that no inflow need be given
 * @param alongWalls whether ymin and ymax are walls
 */
record ExactFlow(
        String name,
        String[] velocity,
        String phi,
        double end,
        double speed,
        double radius,
        boolean staysInside,
        boolean alongWalls) {
    static final int KINDS = 7;

    static ExactFlow of(int kind, int dimension, RandomGenerator random) {
        double r = dimension == 2 ? random.nextDouble(0.17, 0.21) : random.nextDouble(0.27, 0.29);
        double angle = random.nextDouble(2 * Math.PI);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double room = 0.42 - r;
        double turn = (dimension == 2 ? random.nextDouble(2, 6.5) : random.nextDouble(0.7, 1.4));
        String z = dimension == 2 ? "" : ", z - 0.5";
        return switch (kind) {
            case 0 ->
                translation(
                        "translation inside",
                        dimension,
                        r,
                        0.5 - room * cos,
                        0.5 - room * sin,
                        cos,
                        sin,
                        2 * room,
                        true);
            case 1 ->
                translation("translation out", dimension, r, 0.5, 0.5, cos, sin, random.nextDouble(0.4, 0.9), false);
            case 2 ->
                translation(
                        "translation in",
                        dimension,
                        r,
                        0.5 - cos,
                        0.5 - sin,
                        cos,
                        sin,
                        random.nextDouble(0.5, 1),
                        false);
            case 3 -> rotation("rotation inside", dimension, r, room * cos, room * sin, turn, true);
            case 4 -> rotation("rotation through the sides", dimension, r, 0.45 * cos, 0.45 * sin, turn, false);
            case 5 ->
                new ExactFlow(
                        "shear",
                        velocity(dimension, "y - 0.5", "0"),
                        format("%s - hypot(x - 0.5 - t*(y - 0.5), y - %s%s)", r, 0.5 + 0.05 * sin, z),
                        0.7,
                        0.5,
                        r,
                        true,
                        random.nextBoolean());
            default ->
                new ExactFlow(
                        "shear along a wall",
                        velocity(dimension, "1 + 0.5*y", "0"),
                        format("%s - hypot(x - 0.3 - t*(1 + 0.5*y), y - %s%s)", r, 0.1 * sin, z),
                        random.nextDouble(0.3, 0.7),
                        1.5,
                        r,
                        false,
                        true);
        };
    }

    private static ExactFlow translation(
            String name, int dimension, double r, double x, double y, double u, double v, double end, boolean inside) {
        return new ExactFlow(
                name,
                velocity(dimension, format("%s", u), format("%s", v)),
                format("%s - hypot(x - %s - %s*t, y - %s - %s*t%s)", r, x, u, y, v, dimension == 2 ? "" : ", z - 0.5"),
                end,
                1,
                r,
                inside,
                false);
    }

    private static ExactFlow rotation(
            String name, int dimension, double r, double x, double y, double end, boolean inside) {
        return new ExactFlow(
                name,
                velocity(dimension, "0.5 - y", "x - 0.5"),
                format(
                        "%s - hypot(x - 0.5 - %s*cos(t) + %s*sin(t), y - 0.5 - %s*sin(t) - %s*cos(t)%s)",
                        r, x, y, x, y, dimension == 2 ? "" : ", z - 0.5"),
                end,
                Math.sqrt(0.5),
                r,
                inside,
                false);
    }

    private static String[] velocity(int dimension, String u, String v) {
        return Arrays.copyOf(new String[] {u, v, "0"}, dimension);
    }

    private static String format(String pattern, Object... values) {
        return String.format(
                Locale.ROOT,
                pattern,
                Arrays.stream(values)
                        .map(v -> v instanceof Double ? "(" + v + ")" : v)
                        .toArray());
    }

    double ballVolume() {
        return velocity.length == 2 ? Math.PI * radius * radius : 4 * Math.PI / 3 * Math.pow(radius, 3);
    }
}

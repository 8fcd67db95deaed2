package org.meniscus.testkit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.step.Heaviside;

/** How far H falls back along rays across an interface, on the meshes where the redistancers differ. */
public final class Rays {
    public static final double WIDTH = 2;

    private Rays() {}

    /** Returns the sizes along x of the cells of some graded strips. */
    public static Map<String, double[]> gradings() {
        Map<String, double[]> gradings = new LinkedHashMap<>();
        gradings.put(
                "1:10 jump",
                IntStream.range(0, 20).mapToDouble(i -> i < 10 ? 1 : 10).toArray());
        gradings.put("random 1 to 4", new Random(5).doubles(20, 1, 4).toArray());
        gradings.put(
                "doubling",
                IntStream.range(0, 20).mapToDouble(i -> Math.scalb(1.0, i - 10)).toArray());
        return gradings;
    }

    /** Returns places of the interface, counted in cells from the left, around the middle of a strip. */
    public static DoubleStream counts() {
        return IntStream.rangeClosed(0, 24).mapToDouble(i -> 7 + i / 4.0 + (i % 4 == 0 ? 0 : 0.07));
    }

    public static double x(Grid strip, double count) {
        double[] breaks = strip.breaks(0);
        int cell = (int) Math.min(count, breaks.length - 2);
        return breaks[cell] + (count - cell) * (breaks[cell + 1] - breaks[cell]);
    }

    /** Returns φ̂ at each twentieth of a cell along a strip, with the interface at some count. */
    public static double[] alongStrip(Rig rig, Grid strip, double count) {
        rig.width(WIDTH).start("x - " + x(strip, count));
        return rig.phiHat(IntStream.rangeClosed(0, 400)
                .mapToObj(i -> new double[] {x(strip, i / 20.0), 3, 0})
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    /** A square whose rows double in height, from 1/4096 at the bottom to 1/32, and then stay so. */
    public static Mesh boundaryLayer(boolean simplex) {
        double[] y = DoubleStream.iterate(0, at -> at <= 1, at -> at + Math.max(1 / 4096.0, Math.min(1 / 32.0, at)))
                .toArray();
        return new Grid(
                new double[][] {
                    IntStream.rangeClosed(0, 32).mapToDouble(i -> i / 32.0).toArray(), y
                },
                simplex);
    }

    /** Returns the largest fall of H on rays toward the centre of a circle, as far as they are in the mesh. */
    public static double aroundCircle(Rig rig, double x, double y, double radius) {
        rig.width(WIDTH).start(radius + " - hypot(x - " + x + ", y - " + y + ")");
        double[] points = IntStream.range(0, 180)
                .mapToDouble(ray -> 2 * Math.PI * (ray + 0.3) / 180)
                .flatMap(angle -> Arrays.stream(Rig.line(
                        x + 1.6 * radius * Math.cos(angle),
                        y + 1.6 * radius * Math.sin(angle),
                        x + 0.3 * radius * Math.cos(angle),
                        y + 0.3 * radius * Math.sin(angle),
                        500)))
                .toArray();
        double[] phiHat = rig.phiHat(points);
        return IntStream.range(0, 180)
                .mapToDouble(ray -> fall(Arrays.copyOfRange(phiHat, 500 * ray, 500 * ray + 500)))
                .max()
                .orElseThrow();
    }

    /** Returns the most by which H is below an earlier value. */
    public static double fall(double[] phiHat) {
        double highest = 0;
        double fall = 0;
        for (double h : Arrays.stream(phiHat)
                .filter(Double::isFinite)
                .map(new Heaviside(WIDTH)::value)
                .toArray()) {
            highest = Math.max(highest, h);
            fall = Math.max(fall, highest - h);
        }
        return fall;
    }
}

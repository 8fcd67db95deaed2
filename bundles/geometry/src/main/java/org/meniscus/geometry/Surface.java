package org.meniscus.geometry;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** The interface φ = 0, as a polynomial patch wherever φ changes sign between two nodes. Immutable. */
public final class Surface {
    private static final int TASKS = 64;

    /** A closest point that lies farther than this from its patch's centre, in spacings, is sought again in a nearer patch. */
    private static final double CENTRAL = 0.4;

    /** Within this many spacings of the interface, a smooth patch tells the side better than φ between its nodes. */
    private static final double NEAR = 0.25;

    /** A point of the interface that is this many spacings from every patch's centre lies beyond a wall. */
    private static final double CONTINUED = 0.6;

    /** No fit sees a node that lies this many spacings from the interface. */
    private static final double STENCIL = 6;

    /** At a wall, φ stays if it is the distance within this many spacings; beyond it, also within this part of the distance. */
    private static final double NEAR_WALL = 0.01;

    private static final double ABOUT_RIGHT = 0.1;

    private final NodeCloud cloud;
    private final double[] values;
    private final long[] crossings;
    private final BitSet isSmooth;
    private final Patch[] patches;
    private final double[] centres;
    private final BoxTree tree;
    private final double diameter;
    private @Nullable Denoising denoising;

    Surface(NodeCloud cloud, double[] phi) {
        this.cloud = cloud;
        values = cloud.values(phi);
        crossings = cloud.crossings(values);
        Map<Long, Patch> named = fitted();
        patches = named.values().toArray(Patch[]::new);
        isSmooth = new BitSet();
        for (int i = 0; i < crossings.length; i++) {
            isSmooth.set(i, Objects.requireNonNull(named.get(cloud.name(crossings[i]))).isSmooth);
        }
        centres = Arrays.stream(patches)
                .flatMapToDouble(patch -> Arrays.stream(patch.frame.centre()))
                .toArray();
        tree = BoxTree.ofPoints(centres);
        diameter = patches.length > 0 ? 0 : diameter();
    }

    /** Each crossing is fitted by the rank that owns its inner node, and every rank gets all patches. */
    private Map<Long, Patch> fitted() {
        Discretization discretization = cloud.discretization;
        long[] own = Arrays.stream(crossings)
                .filter(crossing -> crossing >>> Integer.SIZE < discretization.ownedCount())
                .toArray();
        Patch[] made = new Patch[own.length];
        discretization.inParallel(TASKS, task -> {
            BitSet seen = new BitSet();
            seen.set(cloud.count()); // Without a highest bit that stays, each clearing would scan the set.
            for (int i = start(task, own.length); i < start(task + 1, own.length); i++) {
                made[i] = fit((int) (own[i] >>> Integer.SIZE), (int) own[i], seen);
            }
        });
        Map<Long, Patch> named = new LinkedHashMap<>();
        if (discretization.communicator().size() == 1) {
            IntStream.range(0, own.length).forEach(i -> named.put(cloud.name(own[i]), made[i]));
            return named;
        }
        DoubleBuffer all = DoubleBuffer.wrap(discretization
                .communicator()
                .gatherOnAll(IntStream.range(0, own.length)
                        .mapToObj(i -> DoubleStream.concat(
                                DoubleStream.of(
                                        (double) (cloud.name(own[i]) >>> Integer.SIZE), (int) cloud.name(own[i])),
                                made[i].numbers()))
                        .flatMapToDouble(row -> row)
                        .toArray()));
        while (all.hasRemaining()) {
            named.put(
                    ((long) all.get() << Integer.SIZE) | (long) all.get(), Patch.read(all, discretization.dimension()));
        }
        return named;
    }

    private double diameter() {
        double[] bounds = IntStream.range(0, 6)
                .mapToDouble(k -> IntStream.range(0, cloud.count())
                        .mapToDouble(node -> (k < 3 ? 1 : -1) * cloud.positions[3 * node + k % 3])
                        .max()
                        .orElseThrow())
                .toArray();
        cloud.discretization.communicator().reduce(bounds, Communicator.Reduction.MAX);
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(axis -> Math.pow(bounds[axis] + bounds[3 + axis], 2))
                .sum());
    }

    private static int start(int task, int count) {
        return (int) ((long) count * task / TASKS);
    }

    private Patch fit(int inside, int outside, BitSet seen) {
        double[] x = cloud.positions;
        double share = values[inside] / (values[inside] - values[outside]);
        double[] centre = new double[3];
        Arrays.setAll(centre, axis -> x[3 * inside + axis] + share * (x[3 * outside + axis] - x[3 * inside + axis]));
        NodeCloud.Stencil stencil = cloud.around(centre, inside, outside, seen);
        Axes frame = stencil.frame();
        double[] from = frame.local(x, 3 * outside);
        double[] way = frame.local(x, 3 * inside);
        Arrays.setAll(way, axis -> way[axis] - from[axis]);
        double scale = values[inside];
        for (int node : stencil.nodes()) {
            scale = Math.max(scale, Math.abs(values[node]));
        }
        return new Fitting(stencil, values, scale).patch(frame.inSpacings(way));
    }

    /** Returns whether there is no interface. */
    public boolean isEmpty() {
        return patches.length == 0;
    }

    /**
     * Returns the closest point. Without an interface that is the point itself, at the distance of the domain's diagonal, with
     * no normal and no curvature. Safe to use from several threads, also within a visit.
     *
     * @param point x, y and z; in a plane of constant z, its z is ignored
     * @param phi φ at the point, which tells its side
     */
    public Closest closest(double[] point, double phi) {
        double[] at = {point[0], point[1], cloud.discretization.ambientDimension() == 2 ? cloud.positions[2] : point[2]
        };
        if (isEmpty()) {
            return new Closest(at, phi > 0 ? diameter : -diameter, new double[3], 0, diameter);
        }
        Patch patch = nearest(at);
        Closest best = patch.closest(at);
        for (int hop = 0; hop < 2 && patch.offCentre(best.point()) > CENTRAL; hop++) {
            Patch next = nearest(best.point());
            Closest other = next.equals(patch) ? best : next.closest(at);
            if (next.equals(patch)
                    || Math.abs(other.distance())
                            > Math.abs(best.distance()) + (patch.isSmooth ? NEAR * best.spacing() : 0)) {
                break;
            }
            patch = next;
            best = other;
        }
        double size = Math.abs(best.distance());
        return patch.isSmooth && size < NEAR * best.spacing()
                ? best
                : new Closest(best.point(), phi > 0 ? size : -size, best.normal(), best.curvature(), best.spacing());
    }

    /**
     * Returns the curvature at a closest point without the noise of the mesh. {@link Closest#curvature} has that noise, which is what lets a
     * speed or a force that depends on it smooth the interface.
     */
    public double denoisedCurvature(Closest closest) {
        if (isEmpty() || cloud.discretization.ambientDimension() != cloud.discretization.dimension()) {
            return closest.curvature();
        }
        Denoising.Estimate estimate = denoising()
                .of(tree.nearest(closest.point(), patch -> squaredDistance(closest.point(), centres, 3 * patch)));
        return closest.curvature() + estimate.share() * (estimate.curvature() - closest.curvature());
    }

    private synchronized Denoising denoising() {
        if (denoising == null) {
            denoising = new Denoising(patches, tree);
        }
        return denoising;
    }

    private Patch nearest(double[] point) {
        return patches[tree.nearest(point, patch -> squaredDistance(point, centres, 3 * patch))];
    }

    private static double squaredDistance(double[] a, double[] others, int start) {
        double x = a[0] - others[start];
        double y = a[1] - others[start + 1];
        double z = a[2] - others[start + 2];
        return x * x + y * y + z * z;
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(squaredDistance(a, b, 0));
    }

    /**
     * Visits the closest point of each of some points, on all threads.
     *
     * @param points x, y and z of each in turn
     * @param phi φ at each
     */
    public void forEach(double[] points, double[] phi, ObjIntConsumer<Closest> visitor) {
        cloud.discretization.inParallel(TASKS, task -> {
            for (int i = start(task, phi.length); i < start(task + 1, phi.length); i++) {
                visitor.accept(closest(Arrays.copyOfRange(points, 3 * i, 3 * i + 3), phi[i]), i);
            }
        });
    }

    /** As {@link #forEach}, for the node of each unknown. */
    public void forEachNode(ObjIntConsumer<Closest> visitor) {
        forEach(cloud.positions, Arrays.copyOf(values, cloud.discretization.dofCount()), visitor);
    }

    /**
     * Returns the distance at the node of each unknown, for a field that is to replace φ. Where the mesh does not resolve the
     * interface, a distance would move it, so there φ is only scaled to about that size.
     *
     * @param cells a distance of more than this many of the largest cells at the interface is given as just that, which saves finding it
     */
    public double[] renewedAtNodes(double cells) {
        double reach = cells
                * Arrays.stream(patches)
                        .mapToDouble(patch -> patch.frame.lengths()[0])
                        .max()
                        .orElse(Double.POSITIVE_INFINITY);
        double[] distances = new double[values.length];
        ObjIntConsumer<Closest> renew = (closest, node) -> {
            boolean stays = Math.abs(closest.distance()) < STENCIL * closest.spacing()
                    && !isEmpty()
                    && isAboutRightAtWall(closest, values[node]);
            distances[node] = stays ? values[node] : closest.distance();
        };
        int own = cloud.discretization.dofCount();
        cloud.discretization.inParallel(TASKS, task -> {
            for (int node = start(task, own); node < start(task + 1, own); node++) {
                double[] point = Arrays.copyOfRange(cloud.positions, 3 * node, 3 * node + 3);
                if (Double.isFinite(reach)
                        && tree.nearest(point, reach, patch -> squaredDistance(point, centres, 3 * patch)) < 0) {
                    distances[node] = values[node] > 0 ? reach : -reach;
                } else {
                    renew.accept(closest(point, values[node]), node);
                }
            }
        });
        Arrays.stream(crossings)
                .mapToInt(crossing -> Math.max((int) (crossing >>> Integer.SIZE), (int) crossing))
                .filter(node -> node >= own)
                .distinct()
                .forEach(node -> renew.accept(
                        closest(Arrays.copyOfRange(cloud.positions, 3 * node, 3 * node + 3), values[node]), node));
        double[] renewed = Arrays.copyOf(new Renewal(values, distances).keeping(crossings, isSmooth::get), own);
        cloud.discretization.communicator().combine(renewed, Communicator.Reduction.MAX);
        return renewed;
    }

    /** At a wall a fit sees one side only, and beyond it the interface is only continued. Doing that anew each time would turn it. */
    private boolean isAboutRightAtWall(Closest closest, double value) {
        Patch patch = nearest(closest.point());
        double tolerance = NEAR_WALL * closest.spacing()
                + (patch.offCentre(closest.point()) > CONTINUED ? ABOUT_RIGHT * Math.abs(closest.distance()) : 0);
        return patch.isOneSided && Math.abs(closest.distance() - value) < tolerance;
    }
}

package org.meniscus.velocity.twofluid.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Heaviside;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.geometry.ContactLines;
import org.meniscus.velocity.twofluid.internal.algebra.Cloud;
import org.meniscus.velocity.twofluid.internal.algebra.Nodes;
import org.meniscus.velocity.twofluid.internal.tension.Capillarity;

/** Makes the {@link Mixture} of a level set. */
final class Mixer {
    /**
     * The force reaches a cell's diagonal beyond the smooth step. A node there needs the moments of all its cells, or the result
     * would depend on how they fall into batches.
     */
    private static final double MARGIN = 2;

    private final Context context;
    private final Cloud cloud;
    private final Nodes nodes;
    private final Fluids fluids;
    private final Gravity gravity;
    private final Optional<Capillarity> capillarity;
    /** At each node: ∫ w φ̂ φ, ∫ w φ², ∫ w |∇φ|, ∫ w, and then ∫ w ∇φ. */
    private final double[][] moments;

    Mixer(Context context, Cloud cloud, Edge edge, Fluids fluids, Gravity gravity) {
        this.context = context;
        this.cloud = cloud;
        this.fluids = fluids;
        this.gravity = gravity;
        nodes = cloud.nodes;
        capillarity = fluids.tension() > 0
                ? Optional.of(new Capillarity(
                        cloud,
                        new ContactLines(
                                nodes.discretization,
                                batch -> edge.ofParts(
                                        batch,
                                        part -> Edge.isWall(part) ? Math.toRadians(part.contactAngle()) : Double.NaN))))
                : Optional.empty();
        moments = new double[4 + nodes.dimension][nodes.count];
    }

    Mixture of(LevelSet levelSet, double time) {
        double[] phi = levelSet.phi();
        boolean[] isMixed = new boolean[nodes.discretization.cells().batchCount()];
        double[] heaviside = heaviside(levelSet, isMixed);
        double[] marks = new double[nodes.count];
        double[][] pulls = capillarity.isPresent() ? nodes.newVector() : new double[0][];
        nodes.discretization.cells().forEach(batch -> {
            isMixed[batch.index()] = isMixed[batch.index()] && mark(batch, heaviside, marks);
            if (isMixed[batch.index()] && pulls.length > 0) {
                double[][] gradient = batch.toPhysical(batch.gradients(heaviside));
                IntStream.range(0, pulls.length).forEach(axis -> batch.addSource(pulls[axis], gradient[axis]));
            }
        });
        nodes.combine(marks);
        int[] band =
                IntStream.range(0, nodes.count).filter(node -> marks[node] > 0).toArray();
        double[] g = gravity.at(time);
        double[] potential = new double[nodes.count];
        for (int node : band) {
            potential[node] = (fluids.densityOutside() - fluids.densityInside())
                    * (gravity.head(g, node) - headAboveInterface(g, node, phi[node]));
        }
        capillarity.ifPresent(curved -> curved.add(phi, band, pulls, fluids.tension(), potential));
        double finest = -nodes.largestOfRanks(-Arrays.stream(band)
                .mapToDouble(node -> cloud.sizes[node])
                .min()
                .orElse(Double.POSITIVE_INFINITY));
        return new Mixture(heaviside, potential, isMixed, finest, g);
    }

    /** A redistancer gives φ̂ only within cells, where it may jump. At a node it is φ times the factor that fits best around it. */
    private double[] heaviside(LevelSet levelSet, boolean[] isNear) {
        double[] phi = levelSet.phi();
        ScaledDistance distance = levelSet.distance();
        Heaviside step = context.heaviside();
        Arrays.stream(moments).forEach(field -> Arrays.fill(field, 0));
        nodes.discretization.cells().forEach(batch -> {
            isNear[batch.index()] = Math.abs(distance.clearance(batch, 0)) < step.width() + MARGIN;
            if (isNear[batch.index()]) {
                addMoments(batch, phi, distance);
            }
        });
        nodes.combine(moments);
        double[] heaviside = new double[nodes.count];
        nodes.forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                // A node with a cell that lies clear of the band is itself clear of it.
                boolean isKnown = moments[1][node] > 0 && moments[3][node] > (1 - 1e-9) * cloud.volumes[node];
                heaviside[node] = isKnown
                        ? step.value(phi[node] * Math.abs(moments[0][node]) / moments[1][node])
                        : phi[node] > 0 ? 1 : 0;
            }
        });
        return heaviside;
    }

    private void addMoments(Batch batch, double[] phi, ScaledDistance distance) {
        double[] values = batch.values(phi);
        double[][] gradient = batch.toPhysical(batch.gradients(phi));
        double[][] products = batch.scaled(values, new double[][] {distance.values(batch, 0), values});
        batch.addSource(moments[0], products[0]);
        batch.addSource(moments[1], products[1]);
        batch.addSource(moments[2], batch.lengths(gradient));
        batch.addSource(moments[3], batch.constant(1));
        for (int axis = 0; axis < gradient.length; axis++) {
            batch.addSource(moments[4 + axis], gradient[axis]);
        }
    }

    private static boolean mark(Batch batch, double[] heaviside, double[] marks) {
        int[] dofs = batch.dofs();
        boolean any = false;
        for (int lane = 0, lanes = batch.lanes(); lane < lanes; lane++) {
            boolean varies = false;
            for (int i = lane + lanes; i < dofs.length; i += lanes) {
                varies |= heaviside[dofs[i]] != heaviside[dofs[lane]];
            }
            for (int i = lane; varies && i < dofs.length; i += lanes) {
                marks[dofs[i]] = 1;
            }
            any |= varies;
        }
        return any;
    }

    /** Returns g · (x − closest point), from φ ∇φ / |∇φ|². With the mean of |∇φ| in place of the size of the mean, that fades at a kink. */
    private double headAboveInterface(double[] g, int node, double phi) {
        double slope = moments[2][node];
        if (!(slope > 0)) {
            return 0;
        }
        double downhill = 0;
        for (int axis = 0; axis < nodes.dimension; axis++) {
            downhill += g[axis] * moments[4 + axis][node] / slope;
        }
        return downhill * phi * moments[3][node] / slope;
    }
}

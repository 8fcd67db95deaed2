package org.meniscus.fem.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Probe;
import org.meniscus.fem.Fields;

/** Some points of one mesh, found once in another that covers them. */
public final class Covering {
    /** A curved boundary's chords miss a finer mesh's nodes by less than this part of a cell. */
    private static final double CHORD_GAP = 0.2;

    /** A smaller gap is round-off. */
    private static final double NO_GAP = 0.01;

    private final LocatedPoints located;
    private String widestGap = "";

    /**
     * Finds points. One that lies just outside takes the values near it.
     *
     * @param ambientDimension that of the points' mesh; a flat one lies in the middle of a source that is one cell thick
     * @throws InputException naming a point that the source does not cover
     */
    public Covering(Discretization source, double[] given, int ambientDimension) {
        if (ambientDimension > source.ambientDimension()) {
            throw new InputException(
                    "its mesh is flat, but the level set's lies in 3D; set mesh.flatten if that is one cell thick");
        }
        double[] points = given.clone();
        if (ambientDimension == 2) {
            Slab.of(source.space().mesh())
                    .filter(slab -> slab.axis() == 2)
                    .ifPresent(slab ->
                            IntStream.range(0, points.length / 3).forEach(i -> points[3 * i + 2] = slab.middle()));
        }
        LocatedPoints direct = source.locate(points);
        int[] outside = IntStream.range(0, direct.count())
                .filter(i -> !direct.isInside(i))
                .toArray();
        if (outside.length > 0) {
            drawIn(source, points, outside, given);
        }
        located = outside.length == 0 ? direct : source.locate(points);
    }

    private void drawIn(Discretization source, double[] points, int[] outside, double[] given) {
        double[][] coordinates = source.interpolate((batch, time) -> batch.positions(), source.ambientDimension(), 0);
        double[] sizes = Fields.averaged(
                source, batch -> edgeLengths((NodalMesh) source.space().mesh(), batch));
        Probe probe = source.newProbe();
        double widest = NO_GAP;
        for (int point : outside) {
            probe.moveTo(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
            double squared = 0;
            for (int axis = 0; axis < coordinates.length; axis++) {
                double near = probe.value(coordinates[axis]);
                squared += Math.pow(near - points[3 * point + axis], 2);
                points[3 * point + axis] = near;
            }
            double gap = Math.sqrt(squared) / probe.value(sizes);
            if (!(gap <= CHORD_GAP)) {
                throw new InputException("its mesh does not cover the level set's: it has no cell at "
                        + PlaceMatching.point(given, point) + "; check the extent and the units of both");
            } else if (gap > widest) {
                widest = gap;
                widestGap = String.format(
                        Locale.ROOT,
                        "the level set's mesh reaches up to %.2g cells beyond its mesh, at %s, and takes the nearest values there",
                        gap,
                        PlaceMatching.point(given, point));
            }
        }
    }

    /** Returns the median length of each cell's edges, which neither a thin layer nor a thick slab decides. */
    private static double[] edgeLengths(NodalMesh mesh, Batch batch) {
        List<int[]> edges = Arrays.stream(batch.shape().nodes(2))
                .filter(among -> among.length == 2)
                .toList();
        double[] lengths = batch.scratch();
        for (int p = 0; p < batch.size(); p++) {
            int cell = batch.cells()[p % batch.lanes()];
            lengths[p] = p >= batch.lanes()
                    ? lengths[p % batch.lanes()]
                    : edges.stream()
                            .mapToDouble(edge -> Math.sqrt(IntStream.range(0, 3)
                                    .mapToDouble(axis -> Math.pow(
                                            mesh.coordinate(mesh.node(cell, edge[0]), axis)
                                                    - mesh.coordinate(mesh.node(cell, edge[1]), axis),
                                            2))
                                    .sum()))
                            .sorted()
                            .toArray()[edges.size() / 2];
        }
        return lengths;
    }

    /** Returns how far the points reach beyond the source, if they do. */
    public Optional<String> doubt() {
        return Optional.of(widestGap).filter(text -> !text.isEmpty());
    }

    /** Returns a quantity on the source at each point. */
    public double[] evaluate(Function<Batch, double[]> quantity) {
        return located.evaluate(quantity);
    }
}

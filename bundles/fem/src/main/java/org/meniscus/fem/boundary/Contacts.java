package org.meniscus.fem.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;

/** Finds cells that touch or overlap without sharing a side. Nothing can pass between them. */
public final class Contacts {
    /** How far beyond a side of the boundary no cell may lie, in elements. */
    private static final double CLEARANCE = 0.01;

    private Contacts() {}

    /** Returns a warning if a mesh has such cells. All ranks must ask. */
    public static Optional<String> warning(Mesh whole, Discretization discretization) {
        List<double[]> found = whole instanceof Grid ? List.of() : of(discretization);
        return found.stream()
                .min(Arrays::compare)
                .map(point -> String.format(
                        Locale.ROOT,
                        "cells touch or overlap without sharing a side, at %d sides, such as near (%.6g, %.6g, %.6g); the interface cannot pass"
                                + " there, and those sides count as boundary. Mesh the parts together; for a baffle, set boundary.type = \"wall\"",
                        found.size(),
                        point[0],
                        point[1],
                        point[2]));
    }

    /** Returns x, y and z of each point that lies just beyond a side of the boundary, and yet in the mesh. */
    private static List<double[]> of(Discretization discretization) {
        double[][] ofBatches = new double[discretization.boundary().batchCount()][];
        discretization.boundary().forEach(batch -> ofBatches[batch.index()] = beyondSides(batch));
        double[] beyond = discretization
                .communicator()
                .gatherOnAll(
                        Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray());
        LocatedPoints located = discretization.locate(beyond);
        return IntStream.range(0, located.count())
                .filter(located::isInside)
                .mapToObj(point -> Arrays.copyOfRange(beyond, 3 * point, 3 * point + 3))
                .toList();
    }

    private static double[] beyondSides(Batch batch) {
        double[][] positions = batch.positions();
        double[][] normals = batch.normals();
        double[] elementsALength = batch.lengths(batch.toReference(normals));
        double[] weights = batch.weights();
        double size =
                Math.pow(batch.measure() / batch.lanes(), 1.0 / (batch.shape().dimension() - 1));
        DoubleStream.Builder points = DoubleStream.builder();
        for (int lane = 0; lane < batch.lanes(); lane++) {
            double depth = CLEARANCE / elementsALength[lane];
            // A side that has collapsed to a point or a line has no outside.
            if (weights[lane] > 1e-9 * batch.measure() / batch.size()
                    && depth > 1e-9 * size
                    && Double.isFinite(depth)) {
                for (int axis = 0; axis < 3; axis++) {
                    points.add(positions[axis][lane] + (axis < normals.length ? depth * normals[axis][lane] : 0));
                }
            }
        }
        return points.build().toArray();
    }
}

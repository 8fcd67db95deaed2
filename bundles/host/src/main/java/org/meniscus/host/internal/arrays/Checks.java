package org.meniscus.host.internal.arrays;

import java.util.Arrays;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;

/** Checks of a host's arrays. */
public final class Checks {
    private Checks() {}

    /** Returns x, y and z of points that are given with 2 or 3 finite coordinates each. */
    public static double[] pointsIn3d(String noun, double[] coordinates, int dimension) {
        if (coordinates.length % dimension != 0) {
            throw new InputException(
                    "coordinates: has " + coordinates.length + " values, but needs " + dimension + " for each " + noun);
        }
        requireFinite("coordinates", coordinates, dimension, noun);
        double[] points = new double[coordinates.length / dimension * 3];
        Arrays.setAll(points, i -> i % 3 < dimension ? coordinates[i / 3 * dimension + i % 3] : 0);
        return points;
    }

    public static void requireNodal(String name, double[] values, int components, NodalMesh mesh) {
        if (values.length != (long) components * mesh.nodeCount()) {
            throw new InputException(name + ": has " + values.length + " values, but needs " + components
                    + " for each of " + mesh.nodeCount() + " nodes");
        }
        requireFinite(name, values, components, "node");
    }

    private static void requireFinite(String name, double[] values, int components, String noun) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new InputException(name + "[" + i + "], of " + noun + " " + i / components + ": is " + values[i]
                        + ", but must be finite");
            }
        }
    }
}

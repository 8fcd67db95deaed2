package org.meniscus.mesh.nurbs.internal;

import java.util.List;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh;
import org.meniscus.api.mesh.SplineMesh.Joint;

/**
 * The patches of a file, and how they are joined.
 *
 * @param joints each with the line that calls for it
 */
record Assembly(List<Patch> patches, Map<Joint, Integer> joints) {
    SplineMesh mesh(int refinements) {
        try {
            return new SplineMesh(patches, List.copyOf(joints.keySet()), refinements);
        } catch (InputException e) {
            joints.forEach(this::blame);
            throw e;
        }
    }

    /** Tries one joint alone, to give its fault a line. */
    private void blame(Joint joint, int line) {
        try {
            SplineMesh.check(joint, patches);
        } catch (InputException e) {
            throw e.at("line " + line);
        }
    }
}

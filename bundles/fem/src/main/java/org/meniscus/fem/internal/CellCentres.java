package org.meniscus.fem.internal;

import org.meniscus.api.mesh.NodalMesh;

/** Where a value in a cell lies. A file's values are matched to a mesh's cells by these, so both sides use them. */
public final class CellCentres {
    private CellCentres() {}

    /** Returns x, y and z of the mean of each cell's corners. */
    public static double[] of(NodalMesh mesh) {
        double[] centres = new double[3 * mesh.cellCount()];
        for (int i = 0; i < centres.length; i++) {
            int corners = mesh.shape(i / 3).cornerCount();
            for (int corner = 0; corner < corners; corner++) {
                centres[i] += mesh.coordinate(mesh.node(i / 3, corner), i % 3) / corners;
            }
        }
        return centres;
    }
}

package org.meniscus.fem.transfer;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;

/** Brings values from a file onto a discretization. They must lie on the nodes or cells of its mesh, in any order. */
public final class FieldImport {
    private record Matching(double[] positions, boolean inCells, int[] sources) {}

    private final Discretization discretization;
    private final PlaceMatching places;
    private @Nullable Matching matching;

    /** Throws an {@link InputException} if the mesh has no nodes. */
    public FieldImport(Discretization discretization) {
        if (!(discretization.space().mesh() instanceof NodalMesh nodal)) {
            throw new InputException("a NURBS mesh has no nodes to take a field at; give a formula instead");
        }
        this.discretization = discretization;
        places = new PlaceMatching(nodal, discretization.communicator());
    }

    /**
     * Returns a field for each of the first few components. Values in cells are averaged onto the unknowns.
     *
     * @throws InputException if the places are not the mesh's, or a value is missing or not finite
     */
    public double[][] fields(FieldValues given, int components) {
        if (matching == null || matching.positions != given.positions() || matching.inCells != given.inCells()) {
            matching = new Matching(given.positions(), given.inCells(), places.match(given));
        }
        int[] sources = matching.sources;
        double[][] fields = new double[components][];
        for (int component = 0; component < components; component++) {
            int offset = component;
            IntToDoubleFunction value = place -> {
                double found = given.values()[sources[place] * given.components() + offset];
                if (!Double.isFinite(found)) {
                    throw new InputException(
                            "it has no finite value at " + PlaceMatching.point(given.positions(), sources[place]));
                }
                return found;
            };
            fields[component] = given.inCells() ? averaged(value) : discretization.interpolateNodes(value);
        }
        return fields;
    }

    private double[] averaged(IntToDoubleFunction valueInCell) {
        return Fields.averaged(discretization, batch -> {
            double[] values = batch.scratch();
            for (int p = 0; p < batch.size(); p++) {
                values[p] = valueInCell.applyAsDouble(batch.cells()[p % batch.lanes()]);
            }
            return values;
        });
    }
}

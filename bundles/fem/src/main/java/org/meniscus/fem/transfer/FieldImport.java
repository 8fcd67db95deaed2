package org.meniscus.fem.transfer;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;
import org.meniscus.fem.Fields;
import org.meniscus.fem.conform.JoinedMesh;

/** Brings values from a file onto a discretization. They must lie on the nodes or cells of its mesh, in any order. */
public final class FieldImport {
    private record Matching(double[] positions, boolean inCells, int[] sources) {}

    private final Discretization discretization;
    private final PlaceMatching places;
    private final Optional<JoinedFields> joining;
    private @Nullable Matching matching;

    /** Takes how the mesh came from one with hanging nodes, if it did. Throws an {@link InputException} if it has no nodes. */
    public FieldImport(Discretization discretization, Optional<JoinedMesh> joined) {
        if (!(discretization.space().mesh() instanceof NodalMesh nodal)) {
            throw new InputException("a NURBS mesh has no nodes to take a field at; give a formula instead");
        }
        this.discretization = discretization;
        joining = joined.map(JoinedFields::new);
        places = new PlaceMatching(nodal, discretization.communicator());
    }

    /**
     * Returns the values of each component by the mesh's nodes or cells. They throw an {@link InputException} if one is not finite.
     *
     * @throws InputException on all ranks, if the places are not the mesh's
     */
    public IntFunction<IntToDoubleFunction> match(FieldValues inFile) {
        FieldValues given = joining.map(joined -> joined.of(inFile)).orElse(inFile);
        if (matching == null || matching.positions != given.positions() || matching.inCells != given.inCells()) {
            matching = new Matching(given.positions(), given.inCells(), places.match(given));
        }
        int[] sources = matching.sources;
        return component -> place -> {
            double found = given.values()[sources[place] * given.components() + component];
            if (!Double.isFinite(found)) {
                throw new InputException(
                        "it has no finite value at " + PlaceMatching.point(given.positions(), sources[place]));
            }
            return found;
        };
    }

    /** Returns the field for matched values. Those in cells are averaged onto the unknowns. */
    public double[] field(IntToDoubleFunction values, boolean inCells) {
        return inCells
                ? Fields.averaged(discretization, batch -> ofCells(batch, values))
                : discretization.interpolateNodes(values);
    }

    /** Returns the value of its cell at each point. */
    public static double[] ofCells(Batch batch, IntToDoubleFunction valueInCell) {
        double[] values = batch.scratch();
        for (int p = 0; p < batch.size(); p++) {
            values[p] = valueInCell.applyAsDouble(batch.cells()[p % batch.lanes()]);
        }
        return values;
    }
}

package org.meniscus.fem.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.fem.backend.Communicators;
import org.meniscus.fem.conform.JoinedMesh;

/** Carries a file's values from a mesh with hanging nodes over to its {@link JoinedMesh}. */
public final class JoinedFields {
    private final JoinedMesh joined;
    private final int[] usedNodes;
    private double[] matched = {};
    private int[] sources = {};
    private double[] positions = {};

    public JoinedFields(JoinedMesh joined) {
        this.joined = joined;
        NodalMesh mesh = joined.mesh();
        BitSet used = new BitSet();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < mesh.shape(cell).nodeCount(mesh.order()); k++) {
                used.set(mesh.node(cell, k));
            }
        }
        usedNodes = used.stream().toArray();
    }

    /** Throws an {@link InputException} unless the values lie on the nodes or cells of the original mesh. */
    public FieldValues of(FieldValues given) {
        NodalMesh mesh = joined.mesh();
        if (given.positions() != matched) {
            sources = new PlaceMatching(joined.original(), Communicators.ALONE).match(given);
            matched = given.positions();
            positions = given.inCells()
                    ? mesh.cellCentres()
                    : IntStream.range(0, 3 * usedNodes.length)
                            .mapToDouble(i -> mesh.coordinate(usedNodes[i / 3], i % 3))
                            .toArray();
        }
        int components = given.components();
        double[] values = new double[positions.length / 3 * components];
        Arrays.setAll(values, i -> {
            IntToDoubleFunction original = place -> given.values()[sources[place] * components + i % components];
            return given.inCells()
                    ? original.applyAsDouble(joined.parent(i / components))
                    : joined.extend(original).applyAsDouble(usedNodes[i / components]);
        });
        return new FieldValues(given.inCells(), positions, components, values);
    }
}

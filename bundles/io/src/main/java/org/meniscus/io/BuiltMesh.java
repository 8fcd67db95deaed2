package org.meniscus.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.UnstructuredMesh;

/** A mesh from a {@link MeshBuilder}, which can place the values that its file gives. Use it from one thread. */
public final class BuiltMesh {
    /** The most components of a field: those of a tensor. */
    public static final int COMPONENT_LIMIT = 9;

    private final UnstructuredMesh mesh;
    private final @Nullable Completion completion;
    private final Map<Long, Integer> repeats;
    private int[] usedNodes = {};
    private double[] nodePositions = {};
    private double[] cellCentres = {};

    BuiltMesh(UnstructuredMesh mesh, @Nullable Completion completion, Map<Long, Integer> repeats) {
        this.repeats = repeats;
        this.mesh = mesh;
        this.completion = completion;
    }

    /** Returns the mesh. */
    public UnstructuredMesh mesh() {
        return mesh;
    }

    /** Returns the cell that an element repeats, by the element's label. */
    public OptionalInt repeatedBy(long label) {
        Integer cell = repeats.get(label);
        return cell == null ? OptionalInt.empty() : OptionalInt.of(cell);
    }

    /** Returns the length of the array for a field, or throws an {@link InputException} if there is no such array. */
    public static int valueCount(int places, long components) {
        if (components < 1 || components > COMPONENT_LIMIT) {
            throw new InputException("a field must have 1 to " + COMPONENT_LIMIT + " components, not " + components);
        } else if (places * components > 3L * MeshBuilder.NODE_LIMIT) {
            throw new InputException("the field has more values than the limit of " + 3L * MeshBuilder.NODE_LIMIT);
        }
        return (int) (places * components);
    }

    /** Returns a field from its values at each node that was added to the builder. */
    public FieldValues atNodes(double[] given, int components) {
        if (usedNodes.length == 0) {
            findUsedNodes();
        }
        double[] all = completion == null ? given : completion.extend(given, components);
        double[] values = new double[valueCount(usedNodes.length, components)];
        Arrays.setAll(values, i -> all[usedNodes[i / components] * components + i % components]);
        return new FieldValues(false, nodePositions, components, values);
    }

    /** Returns a field from its values in each cell of the mesh. */
    public FieldValues inCells(double[] values, int components) {
        if (cellCentres.length == 0) {
            cellCentres = mesh.cellCentres();
        }
        return new FieldValues(true, cellCentres, components, values);
    }

    private void findUsedNodes() {
        BitSet used = new BitSet(mesh.nodeCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int index = 0; index < mesh.shape(cell).nodeCount(mesh.order()); index++) {
                used.set(mesh.node(cell, index));
            }
        }
        usedNodes = used.stream().toArray();
        nodePositions = new double[3 * usedNodes.length];
        Arrays.setAll(nodePositions, i -> mesh.coordinate(usedNodes[i / 3], i % 3));
    }
}

package org.meniscus.io.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.OptionalInt;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.UnstructuredMesh;

/** A mesh from a {@link MeshBuilder}, which can place the values that its file gives. Use it from one thread. */
public final class BuiltMesh {
    /** The most components of a field: those of a tensor. */
    public static final int COMPONENT_LIMIT = 9;

    /** Extends values from the nodes that were added to those of the mesh. */
    @FunctionalInterface
    interface Extension {
        double[] of(double[] given, int components);
    }

    private final UnstructuredMesh mesh;
    private final Extension extension;
    private final int[] elements;
    private final Map<Long, Integer> repeats;
    private int[] usedNodes = {};
    private double[] nodePositions = {};
    private double[] cellCentres = {};

    BuiltMesh(UnstructuredMesh mesh, Extension extension, int[] elements, Map<Long, Integer> repeats) {
        this.repeats = repeats;
        this.mesh = mesh;
        this.extension = extension;
        this.elements = elements;
    }

    /** Returns the mesh. */
    public UnstructuredMesh mesh() {
        return mesh;
    }

    /** Returns the number of distinct elements, of which the mesh's cells are made. */
    public int elementCount() {
        return elements[elements.length - 1] + 1;
    }

    /** Returns the element that a cell is, or is a piece of. */
    public int element(int cell) {
        return elements[cell];
    }

    /** Returns the element that another repeats, by the label of that other. */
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
        double[] all = extension.of(given, components);
        double[] values = new double[valueCount(usedNodes.length, components)];
        Arrays.setAll(values, i -> all[usedNodes[i / components] * components + i % components]);
        return new FieldValues(false, nodePositions, components, values);
    }

    /** Returns a field from its values in each element. */
    public FieldValues inCells(double[] given, int components) {
        double[] values = new double[valueCount(elements.length, components)];
        Arrays.setAll(values, i -> given[elements[i / components] * components + i % components]);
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

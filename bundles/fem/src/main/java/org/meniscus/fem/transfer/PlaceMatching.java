package org.meniscus.fem.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;
import org.meniscus.fem.internal.location.PointTree;

/** Finds a mesh's nodes or cells among the places of a field, by their positions. */
final class PlaceMatching {
    /** Places are the same within this part of the smallest cell at them, or within the digits of a float. */
    private static final double NEARNESS = 1e-3;

    private static final double FLOAT_DIGITS = 2e-7;

    private final NodalMesh mesh;
    private final Communicator communicator;

    PlaceMatching(NodalMesh mesh, Communicator communicator) {
        this.mesh = mesh;
        this.communicator = communicator;
    }

    /** Returns, for each node or cell of the mesh, the place in the file that has its value. */
    int[] match(FieldValues given) {
        BitSet matched = new BitSet();
        int[] sources = onAllRanks(given, () -> sourcesOf(given, matched));
        matchedOnAnyRank(matched, given.positions(), mesh.ambientDimension());
        return onAllRanks(given, () -> {
            requireNoMore(given, matched);
            return sources;
        });
    }

    private int[] onAllRanks(FieldValues given, Supplier<int[]> work) {
        int[] result = {};
        InputException fault = null;
        try {
            result = work.get();
        } catch (InputException e) {
            fault = e;
        }
        double[] failed = {fault == null ? 0 : 1};
        communicator.reduce(failed, Communicator.Reduction.MAX);
        if (failed[0] > 0) {
            throw fault != null ? fault : otherPlaces(given, "they differ on another rank");
        }
        return result;
    }

    private int[] sourcesOf(FieldValues given, BitSet matched) {
        double[] theirs = given.positions();
        double[] ours = given.inCells() ? mesh.cellCentres() : nodes();
        double[] sizes = smallestCells(given.inCells());
        int axes = mesh.ambientDimension();
        if (axes == 2) {
            requireFlat(given, Arrays.stream(sizes).min().orElseThrow());
        }
        int[] sources = new int[sizes.length];
        PointTree tree = null;
        for (int place = 0, next = 0; place < sizes.length; place++) {
            if (sizes[place] == Double.POSITIVE_INFINITY) {
                continue;
            }
            double reach = NEARNESS * sizes[place];
            if (next >= theirs.length / 3 || distance(ours, place, theirs, next, axes) > reach) {
                tree = tree == null ? new PointTree(theirs, axes) : tree;
                double magnitude = magnitude(ours, place);
                next = nearest(
                        tree,
                        theirs,
                        ours,
                        place,
                        Math.min(sizes[place] / 4, reach + FLOAT_DIGITS * magnitude),
                        matched);
                if (next < 0) {
                    throw otherPlaces(given, "it has none at " + point(ours, place));
                }
            }
            matched.set(next);
            sources[place] = next++;
        }
        return sources;
    }

    /** A file may repeat a node, as pieces do where they meet, but may have none that the mesh lacks. */
    private void requireNoMore(FieldValues given, BitSet matched) {
        double[] theirs = given.positions();
        double[] ours = given.inCells() ? mesh.cellCentres() : nodes();
        int axes = mesh.ambientDimension();
        PointTree ourTree = matched.cardinality() < theirs.length / 3 ? new PointTree(ours, axes) : null;
        for (int place = matched.nextClearBit(0);
                ourTree != null && place < theirs.length / 3;
                place = matched.nextClearBit(place + 1)) {
            double magnitude = magnitude(theirs, place);
            if (nearest(ourTree, ours, theirs, place, FLOAT_DIGITS * magnitude, new BitSet()) < 0) {
                throw otherPlaces(given, "it has one at " + point(theirs, place) + ", where the mesh has none");
            }
        }
    }

    /** A flat mesh is matched in x and y alone, which would take any one layer of a field in 3D. */
    private static void requireFlat(FieldValues given, double cellSize) {
        double[] positions = given.positions();
        for (int z = 2; z < positions.length; z += 3) {
            if (Math.abs(positions[z] - positions[2]) > NEARNESS * cellSize + FLOAT_DIGITS * Math.abs(positions[2])) {
                throw otherPlaces(
                        given, "the mesh is flat, but it has both z = " + positions[2] + " and z = " + positions[z]);
            }
        }
    }

    /** A place that only repeats a node of this rank is matched here, since the others cannot tell. */
    private void matchedOnAnyRank(BitSet matched, double[] theirs, int axes) {
        if (communicator.size() > 1) {
            PointTree tree = new PointTree(theirs, axes);
            for (int place : matched.stream().toArray()) {
                nearest(tree, theirs, theirs, place, FLOAT_DIGITS * magnitude(theirs, place), matched);
            }
            double[] flags = IntStream.range(0, theirs.length / 3)
                    .mapToDouble(place -> matched.get(place) ? 1 : 0)
                    .toArray();
            communicator.reduce(flags, Communicator.Reduction.MAX);
            IntStream.range(0, flags.length).filter(place -> flags[place] > 0).forEach(matched::set);
        }
    }

    private static double magnitude(double[] points, int place) {
        return Math.abs(points[3 * place]) + Math.abs(points[3 * place + 1]) + Math.abs(points[3 * place + 2]);
    }

    private int nearest(PointTree tree, double[] candidates, double[] points, int point, double reach, BitSet within) {
        double[] lower = IntStream.range(0, 3)
                .mapToDouble(axis -> points[3 * point + axis] - reach)
                .toArray();
        double[] upper = IntStream.range(0, 3)
                .mapToDouble(axis -> points[3 * point + axis] + reach)
                .toArray();
        int axes = mesh.ambientDimension();
        int[] best = {-1};
        tree.forEachWithin(lower, upper, candidate -> {
            within.set(candidate);
            if (best[0] < 0
                    || distance(points, point, candidates, candidate, axes)
                            < distance(points, point, candidates, best[0], axes)) {
                best[0] = candidate;
            }
        });
        return best[0];
    }

    private static InputException otherPlaces(FieldValues given, String example) {
        String places = given.inCells() ? "cells" : "nodes";
        return new InputException("it is on other " + places + " than the mesh's: " + example
                + "; use its own file as the mesh, or resample it");
    }

    private double[] nodes() {
        double[] nodes = new double[3 * mesh.nodeCount()];
        Arrays.setAll(nodes, i -> mesh.coordinate(i / 3, i % 3));
        return nodes;
    }

    /** Returns the least distance between corners, for each cell or at each node; infinite at a node in no cell. */
    private double[] smallestCells(boolean inCells) {
        double[] nodes = nodes();
        double[] sizes = new double[inCells ? mesh.cellCount() : mesh.nodeCount()];
        Arrays.fill(sizes, Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            CellShape shape = mesh.shape(cell);
            double size = Double.MAX_VALUE;
            for (int a = 1; a < shape.cornerCount(); a++) {
                for (int b = 0; b < a; b++) {
                    double length = distance(nodes, mesh.node(cell, a), nodes, mesh.node(cell, b), 3);
                    size = length > 0 ? Math.min(size, length) : size;
                }
            }
            for (int k = 0; k < (inCells ? 1 : shape.nodeCount(mesh.order())); k++) {
                int place = inCells ? cell : mesh.node(cell, k);
                sizes[place] = Math.min(sizes[place], size);
            }
        }
        return sizes;
    }

    private static double distance(double[] a, int i, double[] b, int j, int axes) {
        double largest = 0;
        for (int axis = 0; axis < axes; axis++) {
            largest = Math.max(largest, Math.abs(a[3 * i + axis] - b[3 * j + axis]));
        }
        return largest;
    }

    static String point(double[] positions, int place) {
        return "(" + positions[3 * place] + ", " + positions[3 * place + 1] + ", " + positions[3 * place + 2] + ")";
    }
}

package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.io.Growth;
import org.meniscus.io.HashIndex;

/** Nodes that a file lacks. Each is a weighted sum of the file's, as is its value of any field. They count down from -1. */
final class DerivedNodes {
    /** The weights sum to 1. */
    record Stencil(int[] nodes, double[] weights) {
        /** The sum is of offsets, which keep their digits far from 0. */
        double of(IntToDoubleFunction given) {
            double origin = given.applyAsDouble(nodes[0]);
            double offset = 0;
            for (int k = 1; k < nodes.length; k++) {
                offset += weights[k] * (given.applyAsDouble(nodes[k]) - origin);
            }
            return origin + offset;
        }
    }

    private final List<Stencil> stencils = new ArrayList<>();
    private final HashIndex index = new HashIndex();
    private final List<long[]> keys = new ArrayList<>();
    private int[] nodesOfKeys = {};

    /** Returns what tells the point in which some corners have these shares, whatever their order. */
    static long[] key(int[] corners, int[] shares) {
        return IntStream.range(0, corners.length)
                .filter(k -> shares[k] != 0)
                .mapToLong(k -> ((long) corners[k] << Integer.SIZE) + shares[k])
                .sorted()
                .toArray();
    }

    /** Returns what tells the middle of some nodes. */
    static long[] key(int[] nodes) {
        return Arrays.stream(nodes)
                .asLongStream()
                .map(node -> node << Integer.SIZE)
                .sorted()
                .toArray();
    }

    OptionalInt find(long[] key) {
        int entry = index.find(hash(key), other -> Arrays.equals(keys.get(other), key));
        return entry == HashIndex.ABSENT ? OptionalInt.empty() : OptionalInt.of(nodesOfKeys[entry]);
    }

    /** Returns the node that has a key, which is made if none has. A stencil of one node is that node. */
    int share(long[] key, Supplier<Stencil> maker) {
        return find(key).orElseGet(() -> {
            Stencil stencil = maker.get();
            if (stencil.nodes.length > 1) {
                MeshBuilder.requireRoomForNode(stencils.size());
                stencils.add(stencil);
            }
            nodesOfKeys = Growth.toHold(nodesOfKeys, keys.size() + 1);
            nodesOfKeys[keys.size()] = stencil.nodes.length > 1 ? -stencils.size() : stencil.nodes[0];
            index.add(hash(key), keys.size());
            keys.add(key);
            return nodesOfKeys[keys.size() - 1];
        });
    }

    private static long hash(long[] key) {
        return Arrays.stream(key).map(HashIndex::hash).sum();
    }

    double value(int node, IntToDoubleFunction given) {
        return node >= 0 ? given.applyAsDouble(node) : stencils.get(-node - 1).of(given);
    }

    List<Stencil> stencils() {
        return stencils;
    }

    /** Returns the number of a node in the mesh, where these follow the file's. */
    static int number(int node, int givenCount) {
        return node >= 0 ? node : givenCount - node - 1;
    }

    /** Extends coordinates, or the values of a field, from the file's nodes to those of some stencils. */
    static double[] extend(List<Stencil> stencils, double[] given, int givenCount, int components) {
        double[] values = Arrays.copyOf(given, BuiltMesh.valueCount(givenCount + stencils.size(), components));
        for (int i = givenCount * components; i < values.length; i++) {
            int component = i % components;
            values[i] = stencils.get(i / components - givenCount).of(node -> given[node * components + component]);
        }
        return values;
    }
}

package org.meniscus.velocity.normal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Discretization;

/** The nodes on the boundary. No front comes from outside the domain, so the velocity never points inwards there. */
final class Rim {
    /** A node is on a side if it lies off that by less than this part of its cell's depth. */
    private static final double ON_SIDE = 0.1;

    private record Contact(int node, double[] normal) {}

    private final List<Contact> contacts;

    Rim(Discretization discretization) {
        double[] nodes = discretization.nodes();
        Contact[][] ofBatches = new Contact[discretization.boundary().batchCount()][];
        discretization
                .boundary()
                .forEach(batch -> ofBatches[batch.index()] = IntStream.range(0, batch.lanes())
                        .boxed()
                        .flatMap(lane -> contacts(batch, lane, nodes))
                        .toArray(Contact[]::new));
        contacts = Arrays.stream(ofBatches).flatMap(Arrays::stream).toList();
    }

    private static Stream<Contact> contacts(Batch batch, int lane, double[] nodes) {
        double[] normal = Arrays.stream(batch.normals())
                .mapToDouble(component -> component[lane])
                .toArray();
        double[][] x = batch.positions();
        int[] own = IntStream.range(0, batch.functions())
                .map(i -> batch.dofs()[i * batch.lanes() + lane])
                .toArray();
        IntToDoubleFunction depth = node -> IntStream.range(0, normal.length)
                .mapToDouble(axis -> (x[axis][lane] - nodes[3 * node + axis]) * normal[axis])
                .sum();
        double deepest = Arrays.stream(own).mapToDouble(depth).max().orElseThrow();
        return Arrays.stream(own)
                .filter(node -> depth.applyAsDouble(node) < ON_SIDE * deepest)
                .mapToObj(node -> new Contact(node, normal));
    }

    /** Takes the inward part out of a velocity at the nodes. */
    void close(double[][] u) {
        for (Contact contact : contacts) {
            double inward = Math.min(
                    0,
                    IntStream.range(0, u.length)
                            .mapToDouble(axis -> u[axis][contact.node] * contact.normal[axis])
                            .sum());
            IntStream.range(0, u.length).forEach(axis -> u[axis][contact.node] -= inward * contact.normal[axis]);
        }
    }
}

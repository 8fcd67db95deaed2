package org.meniscus.velocity.normal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** The nodes on the boundary. No front comes from outside the domain, so the velocity never points inwards there. */
final class Rim {
    /** A node is on a side if it lies off that by less than this part of its cell's depth. */
    private static final double ON_SIDE = 0.1;

    private record Contact(int node, double[] normal) {}

    private final List<Contact> contacts;

    private final Communicator ranks;

    Rim(Discretization discretization) {
        ranks = discretization.communicator();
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
        double[][] free = Arrays.stream(u).map(double[]::clone).toArray(double[][]::new);
        closeOwnSides(u);
        // A node's sides may be another rank's, so the value that has changed most holds.
        for (int axis = 0; axis < u.length && ranks.size() > 1; axis++) {
            double[] most = u[axis].clone();
            ranks.combine(most, Communicator.Reduction.MAX);
            ranks.combine(u[axis], Communicator.Reduction.MIN);
            for (int node = 0; node < most.length; node++) {
                u[axis][node] =
                        most[node] - free[axis][node] > free[axis][node] - u[axis][node] ? most[node] : u[axis][node];
            }
        }
    }

    private void closeOwnSides(double[][] u) {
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

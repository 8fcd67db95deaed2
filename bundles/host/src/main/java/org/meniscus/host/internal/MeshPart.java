package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;
import org.meniscus.fem.Fields;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.Ranks;
import org.meniscus.fem.threads.Threads;
import org.meniscus.host.Peers;

/**
 * A parallel host's part of its mesh. What one process finds wrong here is thrown on all, so that none is left waiting.
 *
 * @param numbers of the nodes in the whole mesh
 */
public record MeshPart(Peers peers, int[] numbers) implements Ranks {
    /** Nodes with one number may lie this part of the mesh's size apart. */
    private static final double SAME_PLACE = 1e-9;

    /** Throws an {@link InputException} unless each node has a number of its own. */
    public static MeshPart of(Peers peers, int[] numbers, NodalMesh mesh) {
        if (peers.rank() < 0 || peers.rank() >= peers.size()) {
            throw new InputException("the rank must be from 0 to " + (peers.size() - 1) + ", but is " + peers.rank());
        } else if (numbers.length != mesh.nodeCount()) {
            throw new InputException("numbers: has " + numbers.length + " values, but needs 1 for each of "
                    + mesh.nodeCount() + " nodes");
        }
        int[] rising = Arrays.stream(numbers).sorted().toArray();
        for (int i = 0; i < rising.length; i++) {
            if (rising[i] < 0 || rising[i] == Integer.MAX_VALUE || (i > 0 && rising[i] == rising[i - 1])) {
                throw new InputException("numbers: " + rising[i] + " is negative, too large, or given to two nodes");
            }
        }
        return new MeshPart(peers, numbers.clone());
    }

    @Override
    public int rank() {
        return peers.rank();
    }

    @Override
    public int size() {
        return peers.size();
    }

    @Override
    public void reduce(double[] values, Communicator.Reduction reduction) {
        peers.reduce(values, reduction);
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        peers.exchange(ranks, outgoing, incoming);
    }

    @Override
    public Optional<int[]> partition(NodalMesh mesh) {
        return Optional.empty();
    }

    /** Does some work that passes no message. If its input is bad on any process, it is on all. */
    public static <T> T agreed(Communicator ranks, Supplier<T> work) {
        double[] faulty = {-1};
        T result;
        try {
            result = work.get();
        } catch (InputException e) {
            ranks.reduce(new double[] {ranks.rank()}, Communicator.Reduction.MAX);
            throw e;
        }
        ranks.reduce(faulty, Communicator.Reduction.MAX);
        if (faulty[0] >= 0) {
            throw new InputException("the input of rank " + (int) faulty[0] + " is bad");
        }
        return result;
    }

    /** Returns the discretization of this part of a space. */
    public Discretization discretize(NodalMesh mesh, Space space, Kernels kernels, Threads threads) {
        int[] ofUnknowns = new int[space.dofCount()];
        boolean lacksNodes = false;
        for (int cell = 0; cell < mesh.cellCount() && !lacksNodes; cell++) {
            int[] dofs = new int[space.basis(cell).size()];
            space.dofs(cell, dofs);
            lacksNodes = dofs.length > mesh.shape(cell).nodeCount(mesh.order())
                    || space.basis(cell).degree() > mesh.order();
            for (int i = 0; i < dofs.length && !lacksNodes; i++) {
                ofUnknowns[dofs[i]] = numbers[mesh.node(cell, i)];
            }
        }
        if (any(lacksNodes)) {
            throw new InputException(
                    "on several processes each unknown must be at a node; for degree 2, give cells of order 2");
        }
        Discretization discretization = Backend.discretizePart(space, ofUnknowns, kernels, threads, this);
        requireSamePlaces(mesh, discretization);
        requireNoGhosts(discretization);
        return discretization;
    }

    private void requireSamePlaces(NodalMesh mesh, Discretization discretization) {
        double[] places = new double[3 * discretization.dofCount()];
        discretization.cells().forEach(batch -> {
            for (int i = 0; i < 3 * batch.dofs().length; i++) {
                int entry = i / 3;
                places[3 * batch.dofs()[entry] + i % 3] =
                        mesh.coordinate(mesh.node(batch.cells()[entry % batch.lanes()], entry / batch.lanes()), i % 3);
            }
        });
        double tolerance = SAME_PLACE * Math.pow(discretization.measure(), 1.0 / discretization.dimension());
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            double[] highest = IntStream.range(0, places.length / 3)
                    .mapToDouble(dof -> places[3 * dof + along])
                    .toArray();
            discretization.communicator().combine(highest, Communicator.Reduction.MAX);
            if (any(IntStream.range(0, highest.length)
                    .anyMatch(
                            dof -> highest[dof] - places[3 * dof + along] > tolerance + 4 * Math.ulp(highest[dof])))) {
                throw new InputException(
                        "numbers: two processes give one number to nodes at different places; they must be those of the whole mesh");
            }
        }
    }

    /** Only a cell whose unknowns are all shared can be on two processes. Each is told by a hash to one process, which looks for twins. */
    private void requireNoGhosts(Discretization discretization) {
        BitSet shared = Fields.shared(discretization);
        double[] names = Fields.globalNumbers(discretization);
        double[][] ofBatches = new double[discretization.cells().batchCount()][];
        discretization
                .cells()
                .forEach(batch -> ofBatches[batch.index()] = IntStream.range(0, batch.lanes())
                        .mapToObj(lane -> IntStream.range(0, batch.functions())
                                .map(i -> batch.dofs()[i * batch.lanes() + lane])
                                .toArray())
                        .filter(dofs -> Arrays.stream(dofs).allMatch(shared::get))
                        .mapToDouble(dofs -> (double) (Arrays.stream(dofs)
                                        .mapToLong(dof -> new SplittableRandom((long) names[dof]).nextLong())
                                        .sum()
                                >>> 11))
                        .toArray());
        double[] hashes =
                Arrays.stream(ofBatches).flatMapToDouble(Arrays::stream).toArray();
        double[] told = Arrays.stream(swapWithAll(to -> Arrays.stream(hashes)
                        .filter(hash -> hash % size() == to)
                        .toArray()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        if (any(Arrays.stream(told).distinct().count() < told.length)) {
            throw new InputException("some cells are on two processes; leave the ghost cells out");
        }
    }
}

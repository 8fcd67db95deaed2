package org.meniscus.fem.spi;

import java.util.Optional;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Communicator;

/** One rank alone: every value is already its own reduction, and there is no peer. */
final class OneRank implements Ranks {
    @Override
    public int rank() {
        return 0;
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public void reduce(double[] values, Communicator.Reduction reduction) {}

    @Override
    public void exchange(int[] peers, double[][] outgoing, double[][] incoming) {}

    @Override
    public Optional<int[]> partition(NodalMesh mesh) {
        return Optional.of(new int[mesh.cellCount()]);
    }
}

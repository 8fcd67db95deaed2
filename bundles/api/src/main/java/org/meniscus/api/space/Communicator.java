package org.meniscus.api.space;

import java.util.Arrays;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** All that passes between the ranks of a run. In a serial run it has nothing to do.
 * Every rank must make the same calls in the same order, and none within a visit.
 */
@ProviderType
public interface Communicator {
    /** How the values of several ranks become one. */
    enum Reduction {
        SUM,
        MIN,
        MAX
    }

    /** Returns the number of this rank, from 0. */
    int rank();

    /** Returns the number of ranks. */
    int size();

    /** Returns the values of every rank on rank 0, and none on the others. */
    List<double[]> gather(double[] values);

    /** Returns the values of every rank in a row, in the order of the ranks, on each of them. */
    default double[] gatherOnAll(double[] own) {
        if (size() == 1) {
            return own;
        }
        double[] lengths = new double[size()];
        lengths[rank()] = own.length;
        reduce(lengths, Reduction.SUM);
        double[] all = new double[(int) Arrays.stream(lengths).sum()];
        System.arraycopy(own, 0, all, (int) Arrays.stream(lengths, 0, rank()).sum(), own.length);
        reduce(all, Reduction.SUM);
        return all;
    }

    /** Replaces each value by its reduction over all ranks. */
    void reduce(double[] values, Reduction reduction);

    /** Replaces each entry of a field that several ranks hold by its reduction over those ranks. */
    void combine(double[] field, Reduction reduction);
}

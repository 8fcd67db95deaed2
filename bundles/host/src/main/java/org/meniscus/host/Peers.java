package org.meniscus.host;

import org.meniscus.api.space.Communicator;
import org.osgi.annotation.versioning.ConsumerType;

/** The processes of a parallel host, and two ways to pass messages between them. Meniscus calls them on the thread that calls it. */
@ConsumerType
public interface Peers {
    /** Returns the number of this process, from 0. */
    int rank();

    /** Returns the number of processes. */
    int size();

    /** Replaces each value by its reduction over all processes, as MPI_Allreduce does. */
    void reduce(double[] values, Communicator.Reduction reduction);

    /** Sends an array to each of some other processes, and fills one with what each sends back. The lengths fit. */
    void exchange(int[] ranks, double[][] outgoing, double[][] incoming);
}

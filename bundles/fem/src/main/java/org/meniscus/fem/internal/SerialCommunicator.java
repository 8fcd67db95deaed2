package org.meniscus.fem.internal;

import org.meniscus.api.space.Communicator;

/** One rank alone: every value is already its own reduction. */
enum SerialCommunicator implements Communicator {
    INSTANCE;

    @Override
    public void reduce(double[] values, Reduction reduction) {}

    @Override
    public void combine(double[] field, Reduction reduction) {}
}

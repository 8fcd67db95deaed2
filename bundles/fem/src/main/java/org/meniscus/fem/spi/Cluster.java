package org.meniscus.fem.spi;

import org.meniscus.api.InputException;

/** Joins the other processes of a parallel start. A service of the optional MPI bundle. */
public interface Cluster {
    /**
     * Joins them. A process can do so once.
     *
     * @throws InputException if there is no usable library
     */
    Session join();

    /** The failure of another rank, thrown on the first. */
    final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int exitCode;

        public Failure(int exitCode, String message) {
            super(message);
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    /** The ranks, and the two ways to leave them. */
    interface Session extends Ranks {
        /** Leaves together with all others. */
        void finish();

        /**
         * Ends all ranks, and does not return. The first rank must have shown the message. Any other passes it to the
         * first, whose next call then throws it, so that the user sees one message however many ranks fail.
         */
        void fail(int exitCode, String message);
    }
}

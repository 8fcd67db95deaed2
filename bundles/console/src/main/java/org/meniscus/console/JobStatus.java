package org.meniscus.console;

import java.nio.file.Path;
import java.util.List;
import org.meniscus.engine.Methods;

/**
 * How a job stands.
 *
 * @param reason why it is waiting or has failed; else empty
 * @param notes its warnings, and the swaps that Config Admin asked for in vain
 */
public record JobStatus(
        int id,
        Phase phase,
        String reason,
        Path caseFile,
        Path folder,
        int step,
        double time,
        double end,
        Methods methods,
        List<String> notes) {

    /** What a job is doing. */
    public enum Phase {
        RUNNING,
        PAUSED,
        /** A service is missing or its code threw. The job goes on when that service comes anew, or after a swap. */
        WAITING,
        /** A solver or a write failed. The state is kept, and a swap or a resume tries again. */
        FAILED,
        DONE,
        CANCELLED;

        /** Returns whether the job can never step again. */
        public boolean isFinal() {
            return this == DONE || this == CANCELLED;
        }
    }
}

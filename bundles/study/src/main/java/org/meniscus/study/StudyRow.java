package org.meniscus.study;

import java.util.List;
import java.util.Optional;
import org.meniscus.casefile.Assignment;
import org.meniscus.job.Summary;

/**
 * What one run of a study gave, as plain values.
 *
 * @param folder the name of the run's folder within the study's
 * @param result none if the run failed
 * @param message why it failed, or empty
 */
public record StudyRow(List<Assignment> values, String folder, Optional<Result> result, String message) {
    /** The figures of a finished run, and the dimension of its cells. */
    public record Result(Summary summary, int dimension) {
        /** Returns h = cells^(−1/dimension). */
        public double meshSize() {
            return Math.pow(summary.cells(), -1.0 / dimension);
        }
    }
}

package org.meniscus.study;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.meniscus.casefile.Assignment;

/**
 * The finished runs of a study that differ only in their mesh, and how fast a norm falls along them.
 *
 * @param shared the values of the other varied keys
 */
public record Series(List<Assignment> shared, List<StudyRow.Result> results) {
    /** The norms whose convergence is measured. */
    public enum Norm {
        L1_HEAVISIDE,
        LINF_PHI;

        /** Returns the name in summary.json. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns the norm of a run. */
        public double of(StudyRow.Result result) {
            return switch (this) {
                case L1_HEAVISIDE -> result.summary().l1Heaviside();
                case LINF_PHI -> result.summary().linfPhi();
            };
        }
    }

    /** Returns the rate against the next coarser run; none if there is no such run or a norm is 0. */
    public OptionalDouble rate(StudyRow.Result result, Norm norm) {
        return results.stream()
                .filter(other -> other.meshSize() > result.meshSize())
                .min(Comparator.comparingDouble(StudyRow.Result::meshSize))
                .map(coarser -> slope(List.of(coarser, result), norm))
                .orElse(OptionalDouble.empty());
    }

    /** Returns the least-squares slope of log(norm) over log(h); none without norms above 0 on two sizes of mesh. */
    public OptionalDouble order(Norm norm) {
        return slope(results, norm);
    }

    private static OptionalDouble slope(List<StudyRow.Result> results, Norm norm) {
        SimpleRegression line = new SimpleRegression();
        for (StudyRow.Result result : results) {
            if (norm.of(result) > 0) {
                line.addData(Math.log(result.meshSize()), Math.log(norm.of(result)));
            }
        }
        return Double.isFinite(line.getSlope()) ? OptionalDouble.of(line.getSlope()) : OptionalDouble.empty();
    }
}

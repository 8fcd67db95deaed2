package org.meniscus.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.engine.check.Audit;
import org.meniscus.job.Summary;

class SeriesTest {
    private static StudyRow.Result result(int across, int dimension, double l1, double linf) {
        int cells = (int) Math.pow(across, dimension);
        return new StudyRow.Result(
                new Summary(
                        1,
                        1,
                        cells,
                        cells,
                        0,
                        l1,
                        linf,
                        0,
                        0,
                        "scalar",
                        1,
                        List.of(),
                        List.of(),
                        Map.of(),
                        new Audit(new Audit.Volume(0, 0, 0, 0, 0, 0), Optional.empty())),
                dimension);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ratesAreAgainstTheNextCoarserRunInAnyOrder(int dimension) {
        var coarse = result(10, dimension, 1, 1);
        var middle = result(20, dimension, 0.5, 0);
        var fine = result(40, dimension, 0.0625, 0);
        Series series = new Series(List.of(), List.of(fine, coarse, middle));
        assertTrue(series.rate(coarse, Series.Norm.L1_HEAVISIDE).isEmpty());
        assertEquals(1, series.rate(middle, Series.Norm.L1_HEAVISIDE).orElseThrow(), 1e-12);
        assertEquals(3, series.rate(fine, Series.Norm.L1_HEAVISIDE).orElseThrow(), 1e-12);
        assertEquals(2, series.order(Series.Norm.L1_HEAVISIDE).orElseThrow(), 1e-12);
        assertTrue(series.rate(middle, Series.Norm.LINF_PHI).isEmpty());
        assertTrue(series.order(Series.Norm.LINF_PHI).isEmpty());
    }

    @Test
    void meshesOfOneSizeHaveNoOrder() {
        Series series = new Series(List.of(), List.of(result(7, 2, 1, 1), result(7, 2, 2, 2), result(7, 2, 3, 3)));
        assertTrue(series.order(Series.Norm.L1_HEAVISIDE).isEmpty());
    }
}

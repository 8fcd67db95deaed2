package org.meniscus.job.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.meniscus.api.RunException;

class ScheduleTest {
    private record Walk(List<Double> times, List<Double> snapshots) {}

    private static Walk walk(Schedule schedule, double end) {
        Walk walk = new Walk(new ArrayList<>(), new ArrayList<>());
        for (double time = 0; time < end; ) {
            double next = schedule.next(walk.times.size(), time);
            assertTrue(next > time && next <= end);
            walk.times.add(next);
            if (next == end || schedule.isSnapshot(walk.times.size(), time, next)) {
                walk.snapshots.add(next);
            }
            time = next;
        }
        return walk;
    }

    @Test
    void fixedStepsAreMultiplesAndGiveTwentySnapshots() {
        Walk walk = walk(new FixedSteps(0, 8, 0.00625, Optional.empty(), Schedule.Origin.START), 8);
        assertEquals(IntStream.rangeClosed(1, 1280).mapToObj(k -> k * 0.00625).toList(), walk.times);
        assertEquals(20, walk.snapshots.size());
    }

    @Property(seed = "1", tries = 200)
    void roundOffAddsNoStep(
            @ForAll @IntRange(min = 1, max = 2000) int steps, @ForAll @IntRange(min = 1, max = 999) int thousandths) {
        double end = steps * thousandths / 1000.0;
        double size = thousandths / 1000.0;
        assertEquals(
                steps,
                walk(new FixedSteps(0, end, size, Optional.empty(), Schedule.Origin.START), end)
                        .times
                        .size());
        assertEquals(steps, walk(cflSteps(end, size, 0, time -> 1), end).times.size());
        assertEquals(
                steps, walk(cflSteps(end, 1, size, time -> 0), end).snapshots.size());
    }

    @Test
    void aSnapshotLeavesFixedStepsAlone() {
        Walk walk = walk(new FixedSteps(0, 1.1, 0.25, Optional.of(0.4), Schedule.Origin.START), 1.1);
        assertEquals(List.of(0.25, 0.5, 0.75, 1.0, 1.1), walk.times);
        assertEquals(List.of(0.5, 1.0, 1.1), walk.snapshots);
        assertEquals(
                List.of(1.0), walk(new FixedSteps(0, 1, 0.25, Optional.of(0.0), Schedule.Origin.START), 1).snapshots);
    }

    @Test
    void cflStepsLandOnTheSnapshots() {
        assertEquals(List.of(0.3, 2 * 0.3, 3 * 0.3, 1.0), walk(cflSteps(1, 0.5, 0.3, time -> 7 + time), 1).snapshots);
    }

    @Test
    void aFlowAtRestForAMomentGetsNoLongStep() {
        // At rest at the start, the middle and the end. It crosses 200/π elements in all.
        DoubleUnaryOperator rate = time -> 100 * Math.abs(Math.sin(2 * Math.PI * time));
        List<Double> times = walk(cflSteps(1, 0.5, 0, rate), 1).times;
        double from = 0;
        for (double to : times) {
            assertTrue((to - from) * rate.applyAsDouble((from + to) / 2) <= 0.5 + 1e-8);
            from = to;
        }
        assertTrue(times.size() < 1.2 * 200 / Math.PI / 0.5, times.size() + " steps");
    }

    @Test
    void aFlowThatBlowsUpEndsTheRun() {
        assertThrows(RunException.class, () -> walk(cflSteps(1, 0.5, 0, time -> 1 / Math.abs(time - 0.3)), 1));
        assertThrows(RunException.class, () -> walk(cflSteps(1, 0.5, 0, time -> Math.sqrt(0.3 - time)), 1));
    }

    private static CflSteps cflSteps(double end, double cfl, double every, DoubleUnaryOperator rate) {
        return new CflSteps(0, end, cfl, every, rate, time -> Double.POSITIVE_INFINITY);
    }
}

package org.meniscus.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BudgetTest {
    @TempDir
    Path folder;

    @Test
    void aThinnedCircleKeepsItsRadiusAndItsLength() {
        int count = 50_000;
        double[] points = new double[3 * count];
        int[] cells = new int[2 * count];
        for (int i = 0; i < count; i++) {
            points[3 * i] = Math.cos(2 * Math.PI * i / count);
            points[3 * i + 1] = Math.sin(2 * Math.PI * i / count);
            cells[2 * i] = i;
            cells[2 * i + 1] = (i + 1) % count;
        }
        Shape thinned = Thinning.to(500, Shape.of(2, points, cells));

        assertTrue(thinned.cellCount() <= 500 && thinned.cellCount() > 250, "" + thinned.cellCount());
        double[] x = thinned.points();
        double length = 0;
        for (int cell = 0; cell < thinned.cellCount(); cell++) {
            int a = 3 * thinned.cells()[2 * cell];
            int b = 3 * thinned.cells()[2 * cell + 1];
            assertEquals(1, Math.hypot(x[a], x[a + 1]), 1e-4);
            length += Math.hypot(x[a] - x[b], x[a + 1] - x[b + 1]);
        }
        assertEquals(2 * Math.PI, length, 1e-3);
    }

    @Test
    void aFilmSpreadsTheFramesThatFit() throws IOException {
        FrameFile frames = filled(101);
        assertEquals(List.of(0, 25, 50, 75, 100), steps(frames, 1200));
        assertEquals(List.of(0, 100), steps(frames, 0));
    }

    @Test
    void aStepThatIsShownAgainReplacesTheLaterOnes() throws IOException {
        filled(5);
        new FrameFile(folder).put(2, 2, new byte[3]);
        assertEquals(List.of(0, 1, 2), steps(new FrameFile(folder), 10_000));
    }

    @Test
    void aDamagedOrTornFrameIsDropped() throws IOException {
        filled(5);
        Path file = folder.resolve("report.frames");
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
        assertEquals(List.of(0, 1, 2, 3), steps(new FrameFile(folder), 10_000));
        bytes[bytes.length - 150]++;
        Files.write(file, bytes);
        assertEquals(List.of(0, 1, 2), steps(new FrameFile(folder), 10_000));
    }

    private FrameFile filled(int snapshots) throws IOException {
        FrameFile frames = new FrameFile(folder);
        for (int step = FrameFile.MESH; step < snapshots; step++) {
            frames.put(step, step, new byte[100]);
        }
        return frames;
    }

    private static List<Integer> steps(FrameFile frames, long budget) throws IOException {
        List<?> shown = (List<?>) frames.film(budget).orElseThrow().data().get("frames");
        return shown.stream()
                .map(frame -> (Integer) ((Map<?, ?>) frame).get("step"))
                .toList();
    }
}

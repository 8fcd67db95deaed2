package org.meniscus.job.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meniscus.engine.Methods;
import org.meniscus.engine.StepReport;
import org.meniscus.job.selection.Swap;

class HistoryTest {
    @TempDir
    Path folder;

    private static Map<String, Object> row(int step, Map<String, Double> figures, List<Swap.Made> swaps) {
        return History.row(new StepReport(step, step, 1, 1, 0, 0, Map.of(), figures), Methods.DEFAULTS, swaps);
    }

    @Test
    void aNewFigureGetsAColumnThatAResumedRunKeeps() throws IOException {
        History history = new History(folder);
        history.start();
        history.append(row(0, Map.of(), List.of()));
        history.append(row(1, Map.of("energy", 2.5), List.of()));
        history.append(row(2, Map.of("energy", 3.5), List.of()));

        History resumed = new History(folder);
        resumed.cutAfter(1, warning -> {});
        resumed.append(row(2, Map.of(), List.of()));
        assertEquals(
                List.of("energy", "", "2.5", ""),
                resumed.excerpt(10).stream().map(row -> row.get(row.size() - 1)).toList());
        assertEquals(1, resumed.excerpt(10).stream().map(List::size).distinct().count());
    }

    @Test
    void noServiceCanTakeOverOneOfTheFilesOwnColumns() {
        assertThrows(IllegalArgumentException.class, () -> row(1, Map.of("volume", 2.0), List.of()));
    }

    @Test
    void anExcerptIsShortAndKeepsTheEndsAndTheSwaps() throws IOException {
        History history = new History(folder);
        history.start();
        for (int step = 0; step < 1000; step++) {
            history.append(row(step, Map.of(), List.of(new Swap.Made(332, 332, "velocity formula u=[1, 0]"))));
        }
        List<String> steps = history.excerpt(20).stream().map(row -> row.get(0)).toList();
        assertTrue(
                steps.size() > 10 && steps.size() <= 23 && steps.containsAll(List.of("step", "0", "333", "999")),
                steps::toString);
    }
}

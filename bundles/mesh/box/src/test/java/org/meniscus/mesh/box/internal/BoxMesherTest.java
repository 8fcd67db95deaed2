package org.meniscus.mesh.box.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Grid;

class BoxMesherTest {
    private static Grid box(Map<String, ?> keys) {
        BoxMesher mesher = new BoxMesher();
        return (Grid) mesher.generate(Settings.of(mesher.parameters(), keys));
    }

    @Test
    void cellsGrowByTheRatio() {
        Grid grid = box(Map.of(
                "cells", List.of(3, 2), "lower", List.of(1, 0), "upper", List.of(8, 4), "growth", List.of(2, 1)));
        assertArrayEquals(new double[] {1, 2, 4, 8}, grid.breaks(0), 1e-14);
        assertArrayEquals(new double[] {0, 2, 4}, grid.breaks(1));
    }

    @Test
    void boxesThatCannotExistAreRefused() {
        Map.of(
                        "needs 2 or 3 counts", Map.of("cells", 4),
                        "must be above lower", Map.of("cells", List.of(2, 2), "upper", -1),
                        "its size must be above 0", Map.of("cells", List.of(2000, 2), "growth", 2),
                        "the limit is", Map.of("cells", List.of(100000, 100000)))
                .forEach((cause, keys) -> {
                    String message =
                            assertThrows(InputException.class, () -> box(keys)).getMessage();
                    assertTrue(message.contains(cause), message);
                });
    }
}

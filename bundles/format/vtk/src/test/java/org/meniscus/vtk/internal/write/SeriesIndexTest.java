package org.meniscus.vtk.internal.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesIndexTest {
    @Test
    void eachSnapshotIsLookedForOnce(@TempDir Path folder) throws Exception {
        List<Integer> looks = new ArrayList<>();
        SeriesIndex index = new SeriesIndex(folder.resolve("all.pvd"), snapshot -> {
            looks.add(snapshot);
            return List.of(snapshot + ".pvtu", snapshot + ".vtu");
        });
        List<Double> times = new ArrayList<>(List.of(0.0, 1.0));
        for (String name : List.of("2.vtu", "3.pvtu", "4.vtu")) {
            Files.createFile(folder.resolve(name));
            times.add((double) times.size());
            index.write(times);
        }
        assertEquals(List.of(0, 1, 2, 3, 4), looks);
        assertEquals(
                List.of("2.vtu", "3.pvtu", "4.vtu"),
                DecodedFile.of(folder.resolve("all.pvd")).attributes("DataSet", "file"));
    }
}

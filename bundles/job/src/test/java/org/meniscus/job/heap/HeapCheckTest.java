package org.meniscus.job.heap;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Observer;
import org.meniscus.api.step.Context;
import org.meniscus.casefile.CaseFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;

class HeapCheckTest {
    /** What -Xmx4g leaves with the parallel collector, which keeps a ninth back. */
    private static final long FOUR_GIB = (4L << 30) / 9 * 8;

    private final Catalog catalog = Catalog.onClassPath();

    private HeapCheck vortex(long heap, String... overrides) {
        List<String> keys = new ArrayList<>(List.of(overrides));
        keys.add("output.observers=picture");
        return new HeapCheck(
                CaseFile.read(Path.of("../../examples/paper/vortex-128.toml"), keys, catalog, warning -> {}), heap);
    }

    @BeforeEach
    void addObserver() {
        catalog.add(new Observer() {
            @Override
            public String name() {
                return "picture";
            }

            @Override
            public String summary() {
                return "draws each state";
            }

            @Override
            public Worker create(Context context, Path directory, Settings settings) {
                return Frame::picture;
            }
        });
    }

    @Test
    void thePapersVortexFitsInFourGigabytesButNotInTwo() {
        HeapCheck check = vortex(FOUR_GIB);
        Mesh mesh = check.loadMesh(catalog, warning -> {});
        Footprint footprint = Footprint.of(catalog.get(Kind.SPACE, "lagrange").create(mesh, Settings.DEFAULTS));
        check.requireRoom(footprint);
        assertThrows(InputException.class, () -> vortex(FOUR_GIB / 2).requireRoom(footprint));
    }

    @Test
    void aHighDegreeIsRefusedBeforeItsSpaceIsMade() {
        assertThrows(
                InputException.class, () -> vortex(FOUR_GIB, "space.degree=2").loadMesh(catalog, warning -> {}));
    }
}

package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.Picture;
import org.meniscus.api.step.LevelSet;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.backend.Pictures;

/** The workers of a case's observers, on one simulation. Like the {@link Machinery}, they can be made again. */
final class Observers {
    private final Case setup;
    private final Simulation simulation;
    private final List<Observer.Worker> workers = new ArrayList<>();
    private @Nullable Pictures pictures;

    Observers(Case setup, Catalog catalog, Simulation simulation, Path folder) {
        this.setup = setup;
        this.simulation = simulation;
        for (Choice choice : setup.output().observers()) {
            workers.add(Machinery.at(
                    setup.file() + ": [output." + choice.name() + "]",
                    () -> catalog.get(Kind.OBSERVER, choice.name())
                            .create(simulation.context(), folder, choice.settings())));
        }
    }

    /** Shows the accepted state to each observer. */
    void show(boolean isSnapshot, List<Double> snapshotTimes, boolean isLast, List<String> warnings, Audit audit)
            throws IOException {
        State state = simulation.state();
        Frame frame = new Shown(
                state.step(),
                state.time(),
                simulation.levelSet(),
                isSnapshot,
                snapshotTimes,
                isLast,
                String.valueOf(setup.file().getFileName()),
                setup.asMap(),
                warnings,
                audit.asMap(),
                pictureOnDemand());
        for (Observer.Worker worker : workers) {
            worker.observe(frame);
        }
    }

    private Supplier<Picture> pictureOnDemand() {
        return new Supplier<>() {
            private @Nullable Picture picture;

            @Override
            public Picture get() {
                if (pictures == null) {
                    pictures = new Pictures(simulation.context());
                }
                if (picture == null) {
                    picture = pictures.of(simulation.levelSet());
                }
                return picture;
            }
        };
    }

    private record Shown(
            int step,
            double time,
            LevelSet levelSet,
            boolean isSnapshot,
            List<Double> snapshotTimes,
            boolean isLast,
            String caseName,
            Map<String, Object> resolvedCase,
            List<String> warnings,
            Map<String, Map<String, Number>> checks,
            Supplier<Picture> drawing)
            implements Frame {
        @Override
        public Picture picture() {
            return drawing.get();
        }
    }
}

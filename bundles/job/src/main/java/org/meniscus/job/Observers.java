package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.meniscus.api.InputException;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Guard;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.fem.picture.PictureSampler;
import org.meniscus.job.checkpoint.RunLog;
import org.meniscus.job.folder.History;

/** The workers of a case's observers, and the frames that they are shown. Like the {@link Workers}, they can be made again. */
final class Observers {
    private final Case setup;
    private final Workers workers;
    private final PictureSampler pictures;
    private final List<Watcher> watching = new ArrayList<>();

    private record Watcher(Observer.Worker worker, Guard guard) {}

    Observers(Case setup, Catalog catalog, Workers workers, Path folder) {
        this.setup = setup;
        this.workers = workers;
        Context context = workers.simulation.observersContext();
        pictures = new PictureSampler(context);
        for (Choice choice : setup.output().observers()) {
            watching.add(InputException.within(setup.file() + ": [output." + choice.name() + "]", () -> {
                Observer service = catalog.get(Kind.OBSERVER, choice.name());
                return new Watcher(
                        service.create(context, folder, choice.settings()), Guard.of(Kind.OBSERVER, context, service));
            }));
        }
    }

    /** Shows the accepted state to each observer. */
    void show(Frame frame) throws IOException {
        for (Watcher watcher : watching) {
            Runnable check = watcher.guard.watching(frame.levelSet().phi());
            watcher.worker.observe(frame);
            check.run();
        }
    }

    /** Returns the accepted state as a frame. The last one is judged, which may add to the warnings. */
    Frame frame(RunLog log, Methods methods, Optional<Results.Tables> tables) {
        Simulation simulation = workers.simulation;
        State state = simulation.state();
        boolean isLast = state.time() >= setup.time().end();
        Audit audit = isLast ? simulation.finalAudit() : simulation.audit();
        Supplier<Picture> picture = once(() -> pictures.of(simulation.levelSet()));
        return new Shown(
                state.step(),
                state.time(),
                simulation.levelSet(),
                log.isLatestSnapshot(state.time()),
                log.snapshotTimes(),
                isLast,
                String.valueOf(setup.file().getFileName()),
                setup.asMap(),
                simulation.details(),
                log.warnings(),
                audit.asMap(),
                History.row(simulation.report(), methods, log.swaps()),
                tables,
                picture,
                once(() -> workers.fieldsAt(quantity -> pictures.sample(simulation.levelSet(), quantity))),
                once(workers::velocity));
    }

    private static <T> Supplier<T> once(Supplier<T> compute) {
        List<T> known = new ArrayList<>();
        return () -> {
            if (known.isEmpty()) {
                known.add(compute.get());
            }
            return known.get(0);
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
            Map<String, String> details,
            List<String> warnings,
            Map<String, Map<String, Number>> checks,
            Map<String, Object> figures,
            Optional<Results.Tables> tables,
            Supplier<Picture> drawing,
            Supplier<Map<String, double[][]>> further,
            Supplier<Field> flow)
            implements Frame {
        @Override
        public Picture picture() {
            return drawing.get();
        }

        @Override
        public Optional<Field> velocity() {
            return Optional.of(flow.get());
        }

        @Override
        public List<List<String>> history(int mostRows) throws IOException {
            return tables.isPresent() ? tables.get().history().excerpt(mostRows) : List.of();
        }

        @Override
        public List<List<String>> measures(int mostRows) throws IOException {
            return tables.isPresent() ? tables.get().measures().excerpt(mostRows) : List.of();
        }

        @Override
        public Map<String, double[][]> fields() {
            return further.get();
        }
    }
}

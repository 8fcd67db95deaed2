package org.meniscus.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Observer;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/** Draws each snapshot into the run's frame file, and refreshes the page from that and the history. */
final class RunReport implements Observer.Worker {
    private static final int HISTORY_ROWS = 2000;

    private final Discretization discretization;
    private final Path folder;
    private final Page page;
    private final boolean isWriter;
    private final long cells;
    private @Nullable FrameFile frames;

    RunReport(Discretization discretization, Path folder) {
        this.discretization = discretization;
        this.folder = folder;
        cells = (long) discretization.cells().sum(Batch::lanes);
        page = new Page(folder, discretization.ambientDimension() == 3);
        isWriter = discretization.communicator().rank() == 0;
    }

    @Override
    public void observe(Frame frame) throws IOException {
        if (frame.isSnapshot()) {
            draw(frame);
        }
        if (isWriter) {
            page.refresh(frame.isLast(), () -> data(frame));
        }
    }

    /** All that is collective comes before the first write, which can fail on one rank alone. */
    private void draw(Frame frame) throws IOException {
        Drawing state = StateDrawing.of(frame.picture(), frame::fields, discretization);
        double[] lacksMesh = {isWriter && !frames(frame).hasMesh() ? 1 : 0};
        discretization.communicator().reduce(lacksMesh, Communicator.Reduction.MAX);
        if (lacksMesh[0] > 0) {
            Drawing mesh = new MeshDrawing(discretization, frame.picture()).draw();
            if (isWriter) {
                frames(frame).put(FrameFile.MESH, 0, mesh.packed());
            }
        }
        if (isWriter) {
            frames(frame).put(frame.step(), frame.time(), state.packed());
        }
    }

    /** Opens the file at the first frame: when the worker is made, the folder may still hold an earlier run. */
    private FrameFile frames(Frame frame) throws IOException {
        if (frames == null) {
            frames = new FrameFile(folder);
            frames.forgetFrom(frame.step());
        }
        return frames;
    }

    private Map<String, Object> data(Frame frame) throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("title", frame.caseName());
        data.put("cells", cells);
        data.put("finished", frame.isLast());
        data.put("checks", frame.checks());
        data.put("warnings", frame.warnings());
        data.put("case", frame.resolvedCase());
        data.put("details", frame.details());
        data.put("history", frame.history(HISTORY_ROWS));
        data.put("measures", frame.measures(HISTORY_ROWS));
        data.put(
                "films",
                frames(frame).film(Page.DRAWING_BYTES).stream()
                        .map(FrameFile.Film::data)
                        .toList());
        return data;
    }
}

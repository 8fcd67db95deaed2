package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.FrameWriter;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.ResultFile;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** Writes each snapshot as a VTU file, and an index of them all. */
@Component(
        service = {Observer.class, FrameWriter.class},
        property = "name=" + VtkObserver.NAME)
public final class VtkObserver implements Observer, FrameWriter {
    static final String NAME = "vtk";

    private static final Parameter<Boolean> INTERFACE = Parameter.flag(
                    "interface", "also write phi = 0: interface.pvd, its VTP files, and STL files in 3D")
            .withDefault(true);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi, phi_hat and heaviside at each snapshot, for ParaView: fields.pvd and its VTU files";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(INTERFACE);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public List<ResultFile> files() {
        return List.of(
                ResultFile.growing("fields.pvd"),
                ResultFile.growing("interface.pvd"),
                ResultFile.snapshots("fields_(\\d{1,10})(_\\d{1,10})?\\.p?vtu"),
                ResultFile.snapshots("interface_(\\d{1,10})\\.(vtp|stl)"));
    }

    @Override
    public List<String> extensions() {
        return List.of(".vtu");
    }

    @Override
    public void write(Context context, Frame frame, Path file) throws IOException {
        VtuWriter.write(file, frame.picture(), frame.fields(), context.discretization()::inParallel);
    }

    @Override
    public Worker create(Context context, Path directory, Settings settings) {
        SeriesIndex series = new SeriesIndex(
                directory.resolve("fields.pvd"), index -> List.of(name(index, ".pvtu"), name(index, ".vtu")));
        InterfaceFiles interfaces = new InterfaceFiles(directory);
        return frame -> {
            if (frame.isSnapshot()) {
                write(frame, context.discretization(), directory, series);
                if (settings.get(INTERFACE)) {
                    interfaces.write(frame, context.discretization());
                }
            }
        };
    }

    /** An index comes after the files that it names, so that they are always there. */
    private static void write(Frame frame, Discretization discretization, Path directory, SeriesIndex series)
            throws IOException {
        Communicator ranks = discretization.communicator();
        int index = frame.snapshotTimes().size() - 1;
        boolean alone = ranks.size() == 1;
        VtuWriter.write(
                directory.resolve(alone ? name(index, ".vtu") : piece(index, ranks.rank())),
                frame.picture(),
                frame.fields(),
                discretization::inParallel);
        ranks.reduce(new double[1], Communicator.Reduction.SUM);
        if (ranks.rank() > 0) {
            return;
        } else if (!alone) {
            PvtuWriter.write(
                    directory.resolve(name(index, ".pvtu")),
                    frame.fields(),
                    IntStream.range(0, ranks.size()).mapToObj(rank -> piece(index, rank)));
        }
        // A run may be resumed on another number of ranks, so each snapshot has either form.
        Files.deleteIfExists(directory.resolve(name(index, alone ? ".pvtu" : ".vtu")));
        series.write(frame.snapshotTimes());
    }

    private static String piece(int index, int rank) {
        return name(index, "_" + rank + ".vtu");
    }

    private static String name(int index, String ending) {
        return String.format(Locale.ROOT, "fields_%04d%s", index, ending);
    }
}

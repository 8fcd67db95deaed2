package org.meniscus.vtk.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.meniscus.api.Settings;
import org.meniscus.api.output.Observer;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** Writes each snapshot as a VTU file, and an index of them all. */
@Component(service = Observer.class, property = "name=" + VtkObserver.NAME)
public final class VtkObserver implements Observer {
    static final String NAME = "vtk";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi, phi_hat and heaviside at each snapshot, for ParaView: fields.pvd and its VTU files";
    }

    @Override
    public Worker create(Context context, Path directory, Settings settings) {
        return frame -> {
            if (frame.isSnapshot()) {
                List<Double> times = frame.snapshotTimes();
                Path snapshot = directory.resolve(snapshotName(times.size() - 1));
                // The index comes last, so that it never names a file that is not there.
                VtuWriter.write(snapshot, frame.picture(), context.discretization()::inParallel);
                PvdWriter.write(directory.resolve("fields.pvd"), times, VtkObserver::snapshotName);
            }
        };
    }

    private static String snapshotName(int index) {
        return String.format(Locale.ROOT, "fields_%04d.vtu", index);
    }
}

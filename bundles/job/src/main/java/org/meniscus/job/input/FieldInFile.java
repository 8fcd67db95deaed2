package org.meniscus.job.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.meniscus.api.InputException;
import org.meniscus.api.input.GivenField;
import org.meniscus.api.mesh.FieldSeries;
import org.meniscus.api.mesh.FieldValues;
import org.meniscus.api.space.Locations;
import org.meniscus.io.FileFaults;

/** A field from a file, linear in time between its snapshots. Only those that a step needs are in memory. */
final class FieldInFile implements GivenField {
    /** The file, and for messages its key's place, and that with the field and the file. */
    public record Origin(Path file, String key, String field) {
        InputException fault(String cause) {
            return new InputException(cause).at(field);
        }
    }
    /** Times in files are often rounded: a run may pass the first or the last by this part of their span. */
    private static final double ROUNDING = 1e-6;

    /** A third component below this part of the others is round-off. */
    private static final double IN_PLANE = 1e-6;

    private final Origin source;
    private final double[] span;
    /** Whether the start is the earliest snapshot, whatever its time. */
    private final boolean takesEarliest;

    private final FieldSeries series;
    private final double[] times;
    private final int components;
    private final FieldTransfer transfer;
    private Map<Integer, double[][]> loaded = Map.of();

    /** Takes a field of 1 component or a vector of 2 or 3, and the first and the last time at which the run needs it. */
    FieldInFile(
            FieldSeries series,
            Origin source,
            int components,
            FieldTransfer transfer,
            double[] span,
            boolean takesEarliest) {
        this.takesEarliest = takesEarliest;
        this.series = series;
        this.source = source;
        this.components = components;
        this.span = span;
        this.transfer = transfer;
        times = series.times();
    }

    @Override
    public boolean isSteady() {
        return times.length == 1;
    }

    @Override
    public double[][] atStart() {
        if (isSteady() || takesEarliest || span[0] <= times[0]) {
            return load(0);
        }
        double last = times[times.length - 1];
        if (span[0] > last + ROUNDING * (last - times[0])) {
            throw source.fault("its last time is " + last + ", but the run starts at " + span[0]);
        }
        int index = before(span[0]);
        double share = Math.min(1, (span[0] - times[index]) / (times[index + 1] - times[index]));
        double[][] earlier = load(index);
        double[][] later = load(index + 1);
        for (int component = 0; component < components; component++) {
            double[] a = earlier[component];
            double[] b = later[component];
            Arrays.setAll(a, i -> a[i] + share * (b[i] - a[i]));
        }
        return earlier;
    }

    @Override
    public void requireUsable() {
        double end = span[1];
        double last = times[times.length - 1];
        double slack = ROUNDING * (last - times[0]);
        if (!isSteady() && end > last + slack) {
            throw source.fault("its last time is " + last + ", but the run goes on to time.end = " + end);
        } else if (!isSteady() && times[0] > span[0] + slack) {
            throw source.fault("its first time is " + times[0] + ", but the run starts at time.start = " + span[0]);
        }
        prepare(span[0], span[0]);
    }

    @Override
    public double nextKnot(double after) {
        int found = Arrays.binarySearch(times, after);
        int next = found >= 0 ? found + 1 : -found - 1;
        return isSteady() || next == times.length ? Double.POSITIVE_INFINITY : times[next];
    }

    @Override
    public void prepare(double from, double to) {
        Map<Integer, double[][]> wanted = new HashMap<>();
        int first = before(from);
        int last = Math.min(before(to) + 1, times.length - 1);
        // The choice of a step looks ahead and comes back, so the neighbours stay if they are there.
        for (int index = first - 1; index <= last + 1; index++) {
            double[][] fields = loaded.get(index);
            if (fields != null || (index >= first && index <= last)) {
                wanted.put(index, fields != null ? fields : load(index));
            }
        }
        loaded = wanted;
    }

    @Override
    public double[][] atLocations(Locations batch, double time) {
        int index = before(time);
        double[][] earlier = Objects.requireNonNull(loaded.get(index), "the time was not prepared");
        double[][] later = loaded.getOrDefault(index + 1, earlier);
        double share =
                isSteady() ? 0 : Math.max(0, Math.min(1, (time - times[index]) / (times[index + 1] - times[index])));
        double[][] values = batch.scratch(components);
        for (int component = 0; component < components; component++) {
            double[] a = batch.values(earlier[component]);
            double[] b = share == 0 ? a : batch.values(later[component]);
            for (int p = 0, size = batch.size(); p < size; p++) {
                values[component][p] = a[p] + share * (b[p] - a[p]);
            }
        }
        return values;
    }

    /** Returns the snapshot that starts the interval in which a time lies. */
    private int before(double time) {
        int found = Arrays.binarySearch(times, time);
        return Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
    }

    private double[][] load(int index) {
        FieldValues values;
        try {
            values = series.read(index);
        } catch (IOException e) {
            throw FileFaults.unreadable(source.file(), e).at(source.key());
        } catch (InputException e) {
            throw e.at(source.key());
        }
        try {
            checkComponents(values);
            return transfer.fields(values, series.mesh(), components);
        } catch (InputException e) {
            throw source.fault((isSteady() ? "" : "at t = " + times[index] + ", ") + e.getMessage());
        }
    }

    private void checkComponents(FieldValues values) {
        if (components == 2 && values.components() == 3) {
            double[] largest = new double[3];
            for (int i = 0; i < values.values().length; i++) {
                largest[i % 3] = Double.isNaN(values.values()[i])
                        ? largest[i % 3]
                        : Math.max(largest[i % 3], Math.abs(values.values()[i]));
            }
            if (largest[2] > IN_PLANE * Math.max(largest[0], largest[1])) {
                throw new InputException(
                        "the mesh is 2D, so its third component must be 0, but it reaches " + largest[2]);
            }
        } else if (values.components() != components) {
            throw new InputException(
                    "it has " + values.components() + (values.components() == 1 ? " component" : " components")
                            + ", but " + components + (components == 1 ? " is" : " are") + " needed");
        }
    }
}

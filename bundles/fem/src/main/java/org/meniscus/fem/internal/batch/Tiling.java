package org.meniscus.fem.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.layout.Lists;
import org.meniscus.fem.spi.Places;

/**
 * Orders like cells so that each batch is a compact tile of runs. A run's unknowns follow each other and move a vector at a
 * time, and a compact batch seldom touches the interface. Cells that form no runs come last, in the order that they had.
 */
final class Tiling {
    /** A batch with fewer lanes has runs of half the length. It stays compact, and a band reaches fewer of them. */
    private static final int LANES_FOR_LONG_RUNS = 256;

    /** A box that is cut into simplices gives a few kinds of cell. With more, the mesh is not regular. */
    private static final int MOST_KINDS = 12;

    private record Run(int[] sites, double[] place) {}

    private final Layout layout;
    private final int[] cells;

    /** Takes the cell of each site. */
    Tiling(Layout layout, int[] cells) {
        this.layout = layout;
        this.cells = cells;
    }

    /** Returns the sites in the order of batches that have some lanes each. */
    int[] ordered(int[] sites, int lanes) {
        int whole = lanes < LANES_FOR_LONG_RUNS ? Places.RUN : 2 * Places.RUN;
        List<Run> runs = new ArrayList<>();
        IntStream.Builder loose = IntStream.builder();
        int[] byKind = byKind(sites);
        for (int first = 0; first < byKind.length; ) {
            int length = 1;
            while (length < whole
                    && first + length < byKind.length
                    && firstDof(byKind[first + length]) == firstDof(byKind[first]) + length) {
                length++;
            }
            int[] own = Arrays.copyOfRange(byKind, first, first + length);
            if (length == whole) {
                runs.add(new Run(own, placeOf(own[whole / 2])));
            } else {
                Arrays.stream(own).forEach(loose);
            }
            first += length;
        }
        bisect(runs, Math.max(1, lanes / whole));
        return IntStream.concat(runs.stream().flatMapToInt(run -> Arrays.stream(run.sites)), loose.build())
                .toArray();
    }

    /** Puts cells whose unknowns lie alike side by side. */
    private int[] byKind(int[] sites) {
        Lists dofs = layout.dofsOfCells();
        int[] kinds = new int[sites.length];
        int[] known = new int[MOST_KINDS];
        int count = 0;
        for (int place = 0; place < sites.length; place++) {
            int cell = cells[sites[place]];
            int hash = 0;
            for (int i = 1; i < dofs.size(cell); i++) {
                hash = 1_000_003 * hash + dofs.item(cell, i) - dofs.item(cell, 0);
            }
            while (kinds[place] < count && known[kinds[place]] != hash) {
                kinds[place]++;
            }
            if (kinds[place] == known.length) {
                return sites;
            }
            known[kinds[place]] = hash;
            count = Math.max(count, kinds[place] + 1);
        }
        return Arrays.stream(Lists.bucketed(sites.length, count, place -> kinds[place])
                        .items())
                .map(place -> sites[place])
                .toArray();
    }

    private int firstDof(int site) {
        return layout.dofsOfCells().item(cells[site], 0);
    }

    private double[] placeOf(int site) {
        double[] points = new double[3 * layout.space().geometry(cells[site]).size()];
        layout.space().controlPoints(cells[site], points);
        return points;
    }

    /** Halves the runs across their widest extent, until each part fills a batch. */
    private void bisect(List<Run> runs, int perBatch) {
        if (runs.size() <= perBatch) {
            runs.sort(Comparator.comparingInt(run -> run.sites[0]));
            return;
        }
        double[] extents = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (Run run : runs) {
                least = Math.min(least, run.place[axis]);
                greatest = Math.max(greatest, run.place[axis]);
            }
            extents[axis] = greatest - least;
        }
        int widest = extents[0] > Math.max(extents[1], extents[2]) ? 0 : extents[1] > extents[2] ? 1 : 2;
        runs.sort(Comparator.<Run>comparingDouble(run -> run.place[widest]).thenComparingInt(run -> run.sites[0]));
        int half = (runs.size() + perBatch) / (2 * perBatch) * perBatch;
        bisect(runs.subList(0, half), perBatch);
        bisect(runs.subList(half, runs.size()), perBatch);
    }
}

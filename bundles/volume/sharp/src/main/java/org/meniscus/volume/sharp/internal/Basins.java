package org.meniscus.volume.sharp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.fem.Incidence;

/**
 * One rank's part of a watershed, from high φ to low. Each basin has a <em>key</em> unknown: a positive one, or one that other ranks hold too.
 * Where two basins with keys meet, only the saddle is noted, since what lies on other ranks decides whether they join.
 */
final class Basins {
    /** The key of each unknown's basin; -1 in a part of the mesh that has none. */
    final int[] keyOf;
    /** The highest unknown of each cell. */
    final int[] peaks;
    /** φ at each saddle and at the peak beside it, and the keys on its two sides. */
    final List<double[]> saddles = new ArrayList<>();

    private final double[] phi;
    private final BitSet shared;
    private final Groups basins;
    private final Groups linked;
    private final int[] keys;

    Basins(Incidence incidence, double[] phi, BitSet shared) {
        this.phi = phi;
        this.shared = shared;
        basins = new Groups(phi.length);
        linked = new Groups(phi.length);
        keys = IntStream.range(0, phi.length)
                .map(unknown -> phi[unknown] > 0 || shared.get(unknown) ? unknown : -1)
                .toArray();
        peaks = new int[incidence.cellCount()];
        Arrays.fill(peaks, -1);
        for (int unknown : fromHighToLow(phi)) {
            // The highest neighbour comes first, so that a ridge's side does not depend on how the cells are numbered.
            int highest = unknown;
            for (int i = 0; i < incidence.cellsAt(unknown); i++) {
                int cell = incidence.cell(unknown, i);
                peaks[cell] = peaks[cell] < 0 ? unknown : peaks[cell];
                highest = phi[peaks[cell]] > phi[highest] ? peaks[cell] : highest;
            }
            meet(unknown, highest);
            for (int i = 0; i < incidence.cellsAt(unknown); i++) {
                meet(unknown, peaks[incidence.cell(unknown, i)]);
            }
        }
        keyOf = IntStream.range(0, phi.length)
                .map(unknown -> keys[basins.of(unknown)])
                .toArray();
    }

    private void meet(int unknown, int peak) {
        int a = keys[basins.of(unknown)];
        int b = keys[basins.of(peak)];
        if (a < 0 || b < 0 || (phi[unknown] > 0 && !(shared.get(a) && shared.get(b)))) {
            basins.join(unknown, peak);
            keys[basins.of(peak)] = b < 0 || (a >= 0 && !shared.get(b) && (shared.get(a) || phi[a] > phi[b])) ? a : b;
        } else if (linked.of(unknown) != linked.of(peak)) {
            saddles.add(new double[] {phi[unknown], phi[peak], a, b});
        }
        linked.join(unknown, peak);
    }

    /** Sorts by the leading bits of each value, which keep its sign, with the unknown's number in the others. */
    private static int[] fromHighToLow(double[] phi) {
        long[] keys = new long[phi.length];
        for (int unknown = 0; unknown < keys.length; unknown++) {
            long size = Double.doubleToRawLongBits(Math.abs(phi[unknown])) >> Integer.SIZE;
            keys[unknown] = ((phi[unknown] > 0 ? ~size : size) << Integer.SIZE) | unknown;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}

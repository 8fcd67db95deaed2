package org.meniscus.volume.sharp.internal;

import java.util.Arrays;
import org.meniscus.fem.Incidence;

/**
 * The connected bodies of φ &gt; 0: unknowns with a positive coefficient belong together if they share a cell. The rest
 * of the mesh is divided among them as by a watershed, from high φ to low. A ridge where a filament has become too thin
 * thus stays with its body, and the bodies' constants meet in the valleys of φ, far from any interface.
 */
final class Bodies {
    final int count;
    /** The body of each unknown; 0 in a part of the mesh that holds none. */
    final int[] ofUnknown;

    final int[] ofCell;

    Bodies(Incidence incidence, double[] phi) {
        int[] order = fromHighToLow(phi);
        int positives = (int) Arrays.stream(phi).filter(value -> value > 0).count();
        // Unknowns go by their rank in that order, so a set has a body if its lowest member is positive.
        Groups basins = new Groups(order.length);
        int[] peaks = new int[incidence.cellCount()];
        Arrays.fill(peaks, -1);
        for (int rank = 0; rank < order.length; rank++) {
            for (int i = 0; i < incidence.cellsAt(order[rank]); i++) {
                int cell = incidence.cell(order[rank], i);
                if (peaks[cell] < 0) {
                    peaks[cell] = rank;
                } else if (rank < positives || Math.max(basins.of(rank), basins.of(peaks[cell])) >= positives) {
                    basins.join(rank, peaks[cell]);
                }
            }
        }
        ofUnknown = new int[phi.length];
        int bodies = 0;
        for (int rank = 0; rank < order.length; rank++) {
            int basin = basins.of(rank);
            ofUnknown[order[rank]] = basin >= positives ? 0 : basin == rank ? bodies++ : ofUnknown[order[basin]];
        }
        count = bodies;
        ofCell = Arrays.stream(peaks).map(rank -> ofUnknown[order[rank]]).toArray();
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

    /** Returns, for each body, the sum of a value over its cells. */
    double[] totals(double[] inCells) {
        double[] totals = new double[count];
        for (int cell = 0; cell < inCells.length && count > 0; cell++) {
            totals[ofCell[cell]] += inCells[cell];
        }
        return totals;
    }
}

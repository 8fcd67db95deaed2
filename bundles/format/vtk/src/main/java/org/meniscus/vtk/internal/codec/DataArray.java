package org.meniscus.vtk.internal.codec;

import java.util.Arrays;
import java.util.Locale;
import org.meniscus.api.InputException;

/** The numbers of one array. Memory grows with what has been read, and never past what the piece has room for. */
public final class DataArray {
    private final String name;
    private final boolean holdsIndices;
    private final long least;
    private final long most;
    private double[] reals = {};
    private int[] indices = {};
    private int count;

    private DataArray(String name, boolean holdsIndices, long least, long most) {
        this.name = name;
        this.holdsIndices = holdsIndices;
        this.least = least;
        this.most = Math.min(most, Integer.MAX_VALUE - 8);
    }

    public static DataArray ofReals(String name, int count) {
        return new DataArray(name, false, count, count);
    }

    public static DataArray ofIndices(String name, long least, long most) {
        return new DataArray(name, true, least, most);
    }

    /** Returns an array that is whole already. */
    public static DataArray holding(String name, int[] indices) {
        DataArray array = ofIndices(name, indices.length, indices.length);
        array.indices = indices;
        array.count = indices.length;
        return array;
    }

    /** Returns an array that is whole already. */
    public static DataArray holding(String name, double[] reals) {
        DataArray array = ofReals(name, reals.length);
        array.reals = reals;
        array.count = reals.length;
        return array;
    }

    public String name() {
        return name;
    }

    /** Checks the number of values that a header gives. */
    void announce(double announced) {
        if (announced < (double) least || announced > (double) most || announced != Math.rint(announced)) {
            throw misfit(String.format(
                    Locale.ROOT, announced == Math.rint(announced) ? "announces %.0f" : "announces %.3f", announced));
        }
        // While an array grows, its old copy is there too.
        long needed = 2 * (long) announced * (holdsIndices ? Integer.BYTES : Double.BYTES);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new InputException(
                    "it needs " + (needed >> 20) + " MiB of memory, but the heap has " + (heap >> 20) + " MiB");
        }
    }

    public void add(double value) {
        if (count == most) {
            throw misfit("holds more than " + most);
        } else if (!holdsIndices) {
            reals = count < reals.length ? reals : Arrays.copyOf(reals, room());
            reals[count++] = value;
        } else if (value >= 0 && value == (int) value) {
            indices = count < indices.length ? indices : Arrays.copyOf(indices, room());
            indices[count++] = (int) value;
        } else {
            throw new InputException("entry " + count + " is " + value + ", which is not an index");
        }
    }

    /** Checks that all values have come. */
    public void finish() {
        if (count < least) {
            throw misfit("holds " + count);
        }
        indices = holdsIndices && count < indices.length ? Arrays.copyOf(indices, count) : indices;
    }

    public double[] reals() {
        return reals;
    }

    public int[] indices() {
        return indices;
    }

    public boolean hasSameValues(DataArray other) {
        return Arrays.equals(reals, other.reals) && Arrays.equals(indices, other.indices);
    }

    private int room() {
        return (int) Math.min(most, 1024L + count + count / 2);
    }

    private InputException misfit(String found) {
        return new InputException(
                "it " + found + " values, but its piece needs " + (least == most ? least : least + " to " + most));
    }
}

package org.meniscus.hdf5;

import io.jhdf.HdfFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.meniscus.api.InputException;

/** An HDF5 file that is open for reading. Whatever is wrong with it is an {@link InputException} that leaves the file's name to the caller. */
public final class Hdf5File implements AutoCloseable {
    /** How such a file starts, a character for each byte. */
    public static final String SIGNATURE = "\211HDF\r\n\032\n";

    /** An array is held as the file has it, expanded, and converted. */
    private static final int HEAP_BYTES_PER_NUMBER = 32;

    private final HdfFile file;

    /** Opens a file. */
    public Hdf5File(Path path) {
        file = guarded(() -> new HdfFile(path));
    }

    /** Returns whether there is an array at a path. */
    public boolean has(String name) {
        return guarded(() -> {
            try {
                return file.getByPath(name) instanceof io.jhdf.api.Dataset;
            } catch (io.jhdf.exceptions.HdfInvalidPathException e) {
                return false;
            }
        });
    }

    /** Returns the length of an array along each axis. */
    public int[] shape(String name) {
        return guarded(() -> array(name).getDimensions());
    }

    /** Returns the numbers of an array, the last index running fastest. A character is its code. */
    public double[] numbers(String name) {
        return numbers(name, new int[0]);
    }

    /** Returns the numbers of that part of an array which has some first indices. */
    public double[] numbers(String name, int[] first) {
        return guarded(() -> {
            io.jhdf.api.Dataset array = array(name);
            int[] shape = array.getDimensions().clone();
            long[] offset = new long[shape.length];
            for (int axis = 0; axis < first.length; axis++) {
                offset[axis] = first[axis];
                shape[axis] = 1;
            }
            double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
            if (count > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_NUMBER)) {
                throw new InputException(String.format(
                        Locale.ROOT, "%s announces %.0f numbers, more than the heap has room for", name, count));
            }
            DoubleStream.Builder numbers = DoubleStream.builder();
            if (count > 0 && !array.isEmpty()) {
                flatten(first.length == 0 ? array.getDataFlat() : array.getData(offset, shape), numbers);
            }
            return numbers.build().toArray();
        });
    }

    private static void flatten(Object data, DoubleConsumer numbers) {
        if (data instanceof double[] doubles) {
            Arrays.stream(doubles).forEach(numbers);
        } else if (data instanceof Number number) {
            numbers.accept(number.doubleValue());
        } else if (data instanceof String text) {
            numbers.accept(text.isEmpty() ? 0 : text.charAt(0));
        } else {
            for (int i = 0; i < java.lang.reflect.Array.getLength(data); i++) {
                flatten(java.lang.reflect.Array.get(data, i), numbers);
            }
        }
    }

    /** Returns an attribute of an array as text; "" if it has none of that name. */
    public String attribute(String name, String key) {
        return guarded(() -> Optional.ofNullable(array(name).getAttribute(key))
                .map(value -> String.valueOf(value.getData()))
                .orElse(""));
    }

    private io.jhdf.api.Dataset array(String name) {
        if (!has(name)) {
            throw new InputException("it has no array " + name);
        }
        return file.getDatasetByPath(name);
    }

    /** jHDF trusts the sizes and links in a file, so a damaged one can fail in any way. */
    private static <T> T guarded(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            throw new InputException(
                    "not an HDF5 file that can be read; it is damaged, cut short or still being written: "
                            + e.getMessage(),
                    e);
        }
    }

    @Override
    public void close() {
        file.close();
    }
}

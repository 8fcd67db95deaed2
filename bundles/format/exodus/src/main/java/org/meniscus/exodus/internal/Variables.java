package org.meniscus.exodus.internal;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.hdf5.Hdf5File;

/** The arrays of a netCDF file, classic or in HDF5. */
interface Variables extends Closeable {
    /** Takes an open file, and returns what is read from it. */
    @FunctionalInterface
    interface Reading<T> {
        T from(Variables variables) throws IOException;
    }

    /** Reads a file. A fault gets its name in front. */
    static <T> T read(Path file, Reading<T> reading) throws IOException {
        String start;
        try (InputStream stream = Files.newInputStream(file)) {
            start = new String(stream.readNBytes(Hdf5File.SIGNATURE.length()), StandardCharsets.ISO_8859_1);
        }
        try (Variables variables =
                start.equals(Hdf5File.SIGNATURE) ? new InHdf5(new Hdf5File(file)) : new ClassicNetcdf(file)) {
            return reading.from(variables);
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }

    boolean has(String name);

    int[] shape(String name);

    /** Returns the numbers of that part of an array which has some first indices. A character is its code. */
    double[] numbers(String name, int... first) throws IOException;

    /** Returns an attribute of an array as text, or "". */
    String attribute(String name, String key);

    /** Returns the rows of an array of characters; none if it is missing. */
    default List<String> texts(String name) throws IOException {
        if (!has(name) || shape(name).length != 2) {
            return List.of();
        }
        double[] codes = numbers(name);
        int width = Math.max(1, shape(name)[1]);
        return IntStream.range(0, codes.length / width)
                .mapToObj(row -> {
                    ByteArrayOutputStream text = new ByteArrayOutputStream();
                    Arrays.stream(codes, row * width, (row + 1) * width)
                            .takeWhile(code -> code != 0)
                            .forEach(code -> text.write((int) code));
                    return text.toString(StandardCharsets.UTF_8).strip();
                })
                .toList();
    }

    /** NetCDF-4. */
    record InHdf5(Hdf5File file) implements Variables {
        @Override
        public boolean has(String name) {
            return file.has(name);
        }

        @Override
        public int[] shape(String name) {
            return file.shape(name);
        }

        @Override
        public double[] numbers(String name, int... first) {
            return file.numbers(name, first);
        }

        @Override
        public String attribute(String name, String key) {
            return file.attribute(name, key);
        }

        @Override
        public void close() {
            file.close();
        }
    }
}

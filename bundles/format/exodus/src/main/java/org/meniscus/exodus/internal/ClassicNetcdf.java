package org.meniscus.exodus.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.meniscus.api.InputException;

/** A netCDF file in the classic format, with offsets of 32 or 64 bits (CDF-1, 2 and 5): a header, and big-endian arrays. */
final class ClassicNetcdf implements Variables {
    /** The bytes of each type, from 1: byte, char, short, int, float, double, and the unsigned and long ones of CDF-5. */
    private static final int[] SIZES = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};

    private static final int LONGEST_NAME = 4096;

    /** An array. A length of 0 stands for the records, of which all such arrays have one after another. */
    private record Variable(List<Long> lengths, Map<String, String> attributes, int type, long begin) {
        boolean hasRecords() {
            return !lengths.isEmpty() && lengths.get(0) == 0;
        }

        double bytesFrom(int axis) {
            return lengths.stream().skip(axis).mapToDouble(Long::doubleValue).reduce(SIZES[type], (a, b) -> a * b);
        }
    }

    private final Path file;
    private final long size;
    private final Map<String, Variable> variables = new HashMap<>();
    private int version;
    private long records;

    ClassicNetcdf(Path file) throws IOException {
        this.file = file;
        size = Files.size(file);
        try (DataInputStream header = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            readHeader(header);
        } catch (EOFException e) {
            throw new InputException("truncated: the file ends inside its netCDF header", e);
        }
    }

    private void readHeader(DataInputStream header) throws IOException {
        String magic = new String(header.readNBytes(4), StandardCharsets.ISO_8859_1);
        if (!magic.matches("CDF[\1\2\5]")) {
            throw new InputException("not an Exodus file: it is neither netCDF nor HDF5");
        }
        version = magic.charAt(3);
        records = count(header);
        List<Long> lengths = new ArrayList<>();
        for (long left = listLength(header); left > 0; left--) {
            name(header);
            lengths.add(version == 5 ? header.readLong() : header.readInt());
        }
        attributes(header);
        for (long left = listLength(header); left > 0; left--) {
            String name = name(header);
            List<Long> own = new ArrayList<>();
            for (long axes = count(header); axes > 0; axes--) {
                long dimension = count(header);
                if (dimension >= lengths.size() || lengths.get((int) dimension) < 0) {
                    throw damaged();
                }
                own.add(lengths.get((int) dimension));
            }
            Map<String, String> attributes = attributes(header);
            int type = type(header);
            header.skipNBytes(version == 5 ? Long.BYTES : Integer.BYTES); // its size, which may have overflowed
            variables.put(
                    name, new Variable(own, attributes, type, version == 1 ? header.readInt() : header.readLong()));
        }
    }

    private static InputException damaged() {
        return new InputException("the netCDF header is damaged, or the file is cut short");
    }

    private long count(DataInputStream header) throws IOException {
        long count = version == 5 ? header.readLong() : header.readInt();
        if (count < 0 || count > size) {
            throw damaged();
        }
        return count;
    }

    private long listLength(DataInputStream header) throws IOException {
        header.skipNBytes(Integer.BYTES); // the tag
        return count(header);
    }

    private static int type(DataInputStream header) throws IOException {
        int type = header.readInt();
        if (type < 1 || type >= SIZES.length) {
            throw damaged();
        }
        return type;
    }

    private String name(DataInputStream header) throws IOException {
        return text(header, count(header));
    }

    /** Everything in the header is padded to 4 bytes. */
    private static String text(DataInputStream header, long bytes) throws IOException {
        byte[] text = header.readNBytes((int) Math.min(bytes, LONGEST_NAME));
        header.skipNBytes((bytes + 3) / 4 * 4 - text.length);
        return new String(text, StandardCharsets.UTF_8).trim();
    }

    private Map<String, String> attributes(DataInputStream header) throws IOException {
        Map<String, String> attributes = new HashMap<>();
        for (long left = listLength(header); left > 0; left--) {
            attributes.put(name(header), text(header, SIZES[type(header)] * count(header)));
        }
        return attributes;
    }

    private Variable variable(String name) {
        return Optional.ofNullable(variables.get(name))
                .orElseThrow(() -> new InputException("it has no array " + name));
    }

    @Override
    public boolean has(String name) {
        return variables.containsKey(name);
    }

    @Override
    public int[] shape(String name) {
        return variable(name).lengths.stream()
                .mapToInt(length -> (int) Math.min(Integer.MAX_VALUE, length == 0 ? records : length))
                .toArray();
    }

    @Override
    public String attribute(String name, String key) {
        return variable(name).attributes.getOrDefault(key, "");
    }

    /** Each array's share of a record is padded to 4 bytes, unless it is the only one. */
    private double recordBytes() {
        double[] shares = variables.values().stream()
                .filter(Variable::hasRecords)
                .mapToDouble(variable -> variable.bytesFrom(1))
                .toArray();
        return shares.length == 1
                ? shares[0]
                : Arrays.stream(shares).map(bytes -> 4 * Math.ceil(bytes / 4)).sum();
    }

    @Override
    public double[] numbers(String name, int... first) throws IOException {
        Variable variable = variable(name);
        if (variable.hasRecords() && first.length == 0) {
            DoubleStream.Builder all = DoubleStream.builder();
            for (int record = 0; record < records; record++) {
                Arrays.stream(numbers(name, record)).forEach(all);
            }
            return all.build().toArray();
        }
        double start = (double) variable.begin;
        for (int axis = 0; axis < first.length; axis++) {
            start += first[axis] * (axis == 0 && variable.hasRecords() ? recordBytes() : variable.bytesFrom(axis + 1));
        }
        double bytes = variable.bytesFrom(first.length);
        if (start < 0 || start + bytes > (double) size) {
            throw new InputException("truncated: the file ends before the array " + name + " does");
        } else if (bytes / SIZES[variable.type]
                > (double) Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 16)) {
            throw new InputException(name + " has more numbers than the heap has room for");
        }
        try (DataInputStream data = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            data.skipNBytes((long) start);
            double[] numbers = new double[(int) (bytes / SIZES[variable.type])];
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = switch (variable.type) {
                    case 1, 2, 7 -> data.readUnsignedByte();
                    case 3, 8 -> data.readShort();
                    case 4, 9 -> data.readInt();
                    case 5 -> data.readFloat();
                    case 6 -> data.readDouble();
                    default -> (double) data.readLong();
                };
            }
            return numbers;
        }
    }

    @Override
    public void close() {}
}

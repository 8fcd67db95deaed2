package org.meniscus.xdmf.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.hdf5.Hdf5File;
import org.meniscus.io.Decimals;
import org.meniscus.io.FileFaults;
import org.w3c.dom.Element;

/** Reads the arrays of a file: in the XML, in HDF5 or in raw binary files. */
record DataItems(XdmfDocument document) {
    private static final Pattern WORD = Pattern.compile("\\S+");

    /** Returns the files that hold arrays. */
    List<Path> files() {
        return document.all("DataItem").stream()
                .filter(item -> !format(item).equals("xml") && !item.hasAttribute("Reference"))
                .map(this::fileOf)
                .distinct()
                .toList();
    }

    private static String format(Element item) {
        return XdmfDocument.word(item, "xml", "Format");
    }

    private Path fileOf(Element item) {
        String text = item.getTextContent().strip();
        try {
            Path file = document.file.resolveSibling(
                    format(item).equals("hdf") ? text.substring(0, Math.max(0, text.lastIndexOf(':'))) : text);
            if (!Files.isRegularFile(file)) {
                throw document.fault(item, "the file " + file + " is missing");
            }
            return file;
        } catch (InvalidPathException e) {
            throw document.fault(item, "it names no path on this system: " + e.getReason());
        }
    }

    /** Returns the length along each axis that an item announces. */
    double[] shape(Element item) {
        double[] shape = InputException.within(document.place(item), () -> numbersIn(item.getAttribute("Dimensions")));
        if (shape.length == 0 || !Arrays.stream(shape).allMatch(length -> length >= 0 && length == (int) length)) {
            throw document.fault(item, "Dimensions must be some counts");
        }
        return shape;
    }

    double[] read(Element item) {
        String type = XdmfDocument.word(item, "uniform", "ItemType");
        if (!type.equals("uniform")) {
            throw document.fault(
                    item, "a DataItem of the type " + type + " is not read; in ParaView, save the data as .pvd");
        }
        double count = Arrays.stream(shape(item)).reduce(1, (a, b) -> a * b);
        double[] numbers = switch (format(item)) {
            case "xml" -> InputException.within(document.place(item), () -> numbersIn(item.getTextContent()));
            case "hdf" -> inHdf5(item);
            case "binary" -> inBinary(item, count);
            default -> throw document.fault(item, "the Format must be XML, HDF or Binary");
        };
        if (numbers.length != count) {
            throw document.fault(
                    item, "the array holds " + numbers.length + " numbers, which does not fit its Dimensions");
        }
        return numbers;
    }

    static double[] numbersIn(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .mapToDouble(word -> {
                    double value = Decimals.parse(word);
                    return Double.isNaN(value)
                            ? Decimals.nonFinite(word)
                                    .orElseThrow(() -> new InputException('"'
                                            + word.substring(0, Math.min(60, word.length())) + "\" is not a number"))
                            : value;
                })
                .toArray();
    }

    private double[] inHdf5(Element item) {
        String text = item.getTextContent().strip();
        Path file = fileOf(item);
        try (Hdf5File arrays = new Hdf5File(file)) {
            return arrays.numbers(text.substring(text.lastIndexOf(':') + 1));
        } catch (InputException e) {
            throw e.at(document.place(item) + ": " + file);
        }
    }

    private double[] inBinary(Element item, double count) {
        String type =
                XdmfDocument.word(item, "float", "NumberType", "DataType") + XdmfDocument.word(item, "4", "Precision");
        ToDoubleFunction<ByteBuffer> take = switch (type) {
            case "float4" -> ByteBuffer::getFloat;
            case "float8" -> ByteBuffer::getDouble;
            case "int4", "uint4" -> ByteBuffer::getInt;
            case "int8", "uint8" -> bytes -> (double) bytes.getLong();
            default -> throw document.fault(item, "a binary array must be of Float or Int, with a Precision of 4 or 8");
        };
        String seek = XdmfDocument.word(item, "0", "Seek");
        double size = count * (type.endsWith("4") ? 4 : 8);
        Path file = fileOf(item);
        try (FileChannel channel = FileChannel.open(file)) {
            if (!seek.matches("\\d{1,18}")
                    || size > (double) Math.min(Integer.MAX_VALUE, channel.size() - Long.parseLong(seek))) {
                throw document.fault(item, "truncated: " + file + " ends before the array does");
            }
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, Long.parseLong(seek), (long) size)
                    .order(
                            XdmfDocument.word(item, "native", "Endian").equals("big")
                                    ? ByteOrder.BIG_ENDIAN
                                    : ByteOrder.LITTLE_ENDIAN);
            double[] numbers = new double[(int) count];
            Arrays.setAll(numbers, i -> take.applyAsDouble(bytes));
            return numbers;
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e).at(document.place(item));
        }
    }
}

package org.meniscus.casefile.probes;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.casefile.text.DecimalNumbers;
import org.meniscus.casefile.text.TextFile;
import org.meniscus.io.FileFaults;

/** Reads a table of points. Its header gives the separator and the order of the columns. */
public final class ProbeFile {
    private static final int LIMIT_IN_MEBIBYTES = 128;
    private static final int LINES_SEARCHED_FOR_HEADER = 50;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
    private static final Pattern BLANKS = Pattern.compile("[ \t]+");

    /** The header, on a line that counts from 0. */
    private record Header(int line, char separator, List<String> names) {}

    private ProbeFile() {}

    public static Probes read(Path file) {
        List<String> lines = TextFile.read(file, LIMIT_IN_MEBIBYTES)
                .replace('\u00A0', ' ')
                .lines()
                .toList();
        try {
            Header header = header(file, lines);
            return points(file, header, lines.subList(header.line + 1, lines.size()));
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new InputException(file + ": not valid CSV: " + cause.getMessage(), e);
        } catch (IOException e) {
            throw FileFaults.unreadable(file, e);
        }
    }

    private static Header header(Path file, List<String> lines) {
        for (int line = 0; line < Math.min(lines.size(), LINES_SEARCHED_FOR_HEADER); line++) {
            if (lines.get(line).startsWith("#")) {
                continue;
            }
            for (char separator : SEPARATORS) {
                List<String> names = rows(lines.subList(line, line + 1), separator).stream()
                        .flatMap(row -> row.getFields().stream())
                        .map(name -> name.strip().toLowerCase(Locale.ROOT))
                        .toList();
                // A title such as "Points in x and y" must not pass for a header that blanks separate.
                if (names.containsAll(List.of("x", "y")) && (separator != ' ' || Probes.AXES.containsAll(names))) {
                    checkAxes(names, file + ":" + (line + 1));
                    return new Header(line, separator, names);
                }
            }
        }
        throw new InputException(file + ": has no header; the first line must be x,y or x,y,z");
    }

    private static void checkAxes(List<String> names, String place) {
        for (String axis : Probes.AXES) {
            if (Collections.frequency(names, axis) > 1) {
                throw new InputException(place + ": the header has the column " + axis + " twice");
            }
        }
    }

    private static CsvReader<CsvRecord> rows(List<String> lines, char separator) {
        String text = lines.stream()
                .map(line -> separator == ' ' ? BLANKS.matcher(line.strip()).replaceAll(" ") : line)
                .collect(Collectors.joining("\n"));
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text);
    }

    /** A spreadsheet's "#N/A" is no comment, and nor is "# 1" in a first column of names. */
    private static boolean isComment(List<String> fields, Header header) {
        return fields.get(0).startsWith("# ") && (fields.size() == 1 || Probes.AXES.contains(header.names.get(0)));
    }

    private static Probes points(Path file, Header header, List<String> body) throws IOException {
        int dimension = header.names.contains("z") ? 3 : 2;
        DecimalNumbers numbers = new DecimalNumbers(header.separator == ';');
        DoubleStream.Builder coordinates = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        try (CsvReader<CsvRecord> rows = rows(body, header.separator)) {
            for (CsvRecord row : rows) {
                List<String> fields = row.getFields();
                int line = header.line + 1 + (int) row.getStartingLineNumber();
                if (fields.stream().anyMatch(field -> field.contains("\n"))) {
                    throw new InputException(file + ":" + line + ": a quotation mark is not closed on its line");
                }
                if (fields.stream().allMatch(String::isBlank) || isComment(fields, header)) {
                    continue;
                }
                if (!fields.stream().skip(header.names.size()).allMatch(String::isBlank)) {
                    throw new InputException(file + ":" + line + ": the row has " + fields.size()
                            + " values and the header " + header.names.size()
                            + "; with decimal commas, separate the columns by semicolons");
                }
                for (String axis : Probes.AXES) {
                    int column = header.names.indexOf(axis);
                    String text = column < 0 ? "0" : column < fields.size() ? fields.get(column) : "";
                    coordinates.add(numbers.parse(text, file + ":" + line + ": " + axis));
                }
                lines.add(line);
            }
        }
        numbers.requireUnambiguous();
        Probes probes = new Probes(
                file, dimension, coordinates.build().toArray(), lines.build().toArray());
        if (probes.count() == 0) {
            throw new InputException(file + ": has no points below its header");
        }
        return probes;
    }
}

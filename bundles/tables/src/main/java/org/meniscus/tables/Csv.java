package org.meniscus.tables;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The form of the CSV files that a run writes: UTF-8, commas and \n. */
public final class Csv {
    private static final Pattern FORMULA_START = Pattern.compile("\\s*[=+@-]");

    private Csv() {}

    /** Returns a text with an apostrophe in front if a spreadsheet would take it for a formula. */
    public static String text(String text) {
        return FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Writes rows and flushes them. The stream stays open. */
    public static void write(OutputStream out, Stream<List<String>> rows) throws IOException {
        CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        try {
            rows.forEachOrdered(writer::writeRecord);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writer.flush();
    }

    /** Returns the rows of a file as they are read. Close the stream. */
    public static Stream<List<String>> read(Path file) throws IOException {
        return CsvReader.builder().allowMissingFields(true).allowExtraFields(true).ofCsvRecord(file).stream()
                .map(CsvRecord::getFields);
    }
}

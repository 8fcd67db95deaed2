package org.meniscus.cli.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meniscus.casefile.Assignment;
import org.meniscus.study.Series;
import org.meniscus.study.StudyTable;

/** The table of a study for a terminal: rounded, aligned, and with the order of each series below. */
public final class StudyText {
    private StudyText() {}

    public static String of(StudyTable table) {
        List<StringBuilder> lines = Stream.generate(StringBuilder::new)
                .limit(table.rows().size() + 1L)
                .toList();
        for (StudyTable.Column column : table.columns()) {
            if (column.role() != StudyTable.Role.FOLDER
                    && !column.cells().stream().allMatch(""::equals)) {
                append(column, lines);
            }
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
        List<Series> series = table.series();
        if (!series.isEmpty()) {
            text.append("\nLeast-squares order in h:\n");
            series.forEach(
                    one -> text.append("  ").append(printable(orders(one))).append('\n'));
        }
        return text.toString();
    }

    private static void append(StudyTable.Column column, List<StringBuilder> lines) {
        boolean isRate = column.role() == StudyTable.Role.RATE;
        List<String> texts = Stream.concat(
                        Stream.of(isRate ? "rate" : column.name()),
                        column.cells().stream().map(cell -> rounded(cell, column.role())))
                .map(StudyText::printable)
                .toList();
        int width = texts.stream().mapToInt(String::length).max().orElseThrow();
        String format = (isRate || column.role() == StudyTable.Role.FIGURE ? "%" : "%-") + width + "s  ";
        for (int line = 0; line < lines.size(); line++) {
            lines.get(line).append(String.format(Locale.ROOT, format, texts.get(line)));
        }
    }

    private static String rounded(Object cell, StudyTable.Role role) {
        return cell instanceof Double number && role != StudyTable.Role.VARIED
                ? String.format(Locale.ROOT, role == StudyTable.Role.RATE ? "%.2f" : "%.3e", number)
                : cell.toString();
    }

    private static String orders(Series series) {
        List<String> orders = new ArrayList<>();
        for (Series.Norm norm : Series.Norm.values()) {
            OptionalDouble order = series.order(norm);
            orders.add(norm.key() + " "
                    + (order.isPresent() ? rounded(order.getAsDouble(), StudyTable.Role.RATE) : "none"));
        }
        return (series.shared().isEmpty() ? "" : words(series.shared()) + ": ") + String.join(", ", orders);
    }

    public static String words(List<Assignment> values) {
        return values.stream().map(Assignment::toString).collect(Collectors.joining(", "));
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}

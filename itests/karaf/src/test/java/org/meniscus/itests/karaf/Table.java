package org.meniscus.itests.karaf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A CSV file in which only the last column may hold a comma. */
record Table(List<String> lines) {
    static Table read(Path file) throws IOException {
        return new Table(Files.readAllLines(file));
    }

    List<String> texts(String column) {
        List<String> header = List.of(lines.get(0).split(","));
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", header.size())[header.indexOf(column)])
                .toList();
    }

    double[] numbers(String column) {
        return texts(column).stream().mapToDouble(Double::parseDouble).toArray();
    }
}

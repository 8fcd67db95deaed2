package org.meniscus.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A command line, split into the jars that {@code --bundles} adds and what is left for the command. */
record Arguments(List<Path> extensions, List<String> command) {
    private static final String OPTION = "--bundles";

    static Arguments parse(String... words) throws LaunchException {
        Set<Path> extensions = new LinkedHashSet<>();
        List<String> command = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(List.of(words));
        while (!rest.isEmpty() && !rest.getFirst().equals("--")) {
            String word = rest.removeFirst();
            if (word.equals(OPTION)) {
                extensions.addAll(jars(rest.isEmpty() ? "" : rest.removeFirst()));
            } else if (word.startsWith(OPTION + "=")) {
                extensions.addAll(jars(word.substring(OPTION.length() + 1)));
            } else {
                command.add(word);
            }
        }
        command.addAll(rest);
        return new Arguments(List.copyOf(extensions), command);
    }

    static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    private static List<Path> jars(String name) throws LaunchException {
        if (name.isEmpty()) {
            throw LaunchException.badInput(OPTION + " needs a folder of jars");
        }
        String place = OPTION + " " + name + ": ";
        try {
            List<Path> jars = jarsIn(Path.of(name).toRealPath());
            if (jars.isEmpty()) {
                throw LaunchException.badInput(place + "the folder holds no .jar file");
            }
            return jars;
        } catch (NoSuchFileException | InvalidPathException e) {
            throw LaunchException.badInput(place + "no such folder");
        } catch (NotDirectoryException e) {
            throw LaunchException.badInput(place + "not a folder; name the folder that holds the jars");
        } catch (IOException | UncheckedIOException e) {
            throw LaunchException.badInput(place + "the folder cannot be read");
        }
    }
}

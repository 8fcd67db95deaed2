package org.meniscus.job;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.FileFaults;

/** The folder of a run. Claiming it harms nothing and can be undone; earlier results go only with {@link #clear}. */
final class ResultFolder {
    private static final Set<String> OWN_NAMES = Set.of(Summary.FILE, History.FILE, ProbeTable.FILE, "fields.pvd");
    private static final Pattern OWN_SNAPSHOTS = Pattern.compile("fields_\\d+\\.vtu");

    private final Path path;
    private final List<Path> made;
    private final List<Path> earlierResults;

    private ResultFolder(Path path, List<Path> made, List<Path> earlierResults) {
        this.path = path;
        this.made = made;
        this.earlierResults = earlierResults;
    }

    /**
     * Makes the folder if need be.
     *
     * @throws InputException if it cannot be written to, or a result would replace what must stay
     */
    static ResultFolder claim(Destination destination, Case setup) {
        return claim(destination, setup.file(), setup.inputs(), ResultFolder::isOwn);
    }

    /** Claims a folder for the results that a test tells from other files. */
    static ResultFolder claim(
            Destination destination, Path caseFile, Collection<Path> inputs, Predicate<Path> isResult) {
        Path path = destination.path();
        List<Path> made = new ArrayList<>();
        for (Path step = path.toAbsolutePath(); step != null && Files.notExists(step); step = step.getParent()) {
            made.add(step);
        }
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            if (!Files.isWritable(path)) {
                throw new InputException(path + ": cannot hold the results: permission denied");
            }
            if (destination.mode() == Destination.Mode.NUMBERED) {
                Path numbered = makeNumbered(path, caseFile);
                made.add(0, numbered);
                return new ResultFolder(numbered, made, List.of());
            }
            return new ResultFolder(path, made, replaceable(destination, inputs, isResult));
        } catch (IOException e) {
            throw new InputException(path + ": cannot hold the results: " + FileFaults.reason(e), e);
        }
    }

    private static Path makeNumbered(Path parent, Path caseFile) throws IOException {
        String stem = String.valueOf(caseFile.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        Pattern numbered = Pattern.compile(Pattern.quote(stem) + "-(\\d{1,9})");
        int highest = 0;
        for (Path entry : list(parent)) {
            Matcher matcher = numbered.matcher(String.valueOf(entry.getFileName()));
            if (matcher.matches()) {
                highest = Math.max(highest, Integer.parseInt(matcher.group(1)));
            }
        }
        while (true) {
            try {
                return Files.createDirectory(parent.resolve(String.format(Locale.ROOT, "%s-%03d", stem, ++highest)));
            } catch (FileAlreadyExistsException e) {
                // Another run has just taken this number.
            }
        }
    }

    private static List<Path> replaceable(Destination destination, Collection<Path> inputs, Predicate<Path> isResult)
            throws IOException {
        List<Path> results =
                list(destination.path()).stream().filter(isResult).sorted().toList();
        for (Path result : results) {
            for (Path input : inputs) {
                if (Files.exists(result) && Files.exists(input) && Files.isSameFile(result, input)) {
                    throw new InputException(input + ": is an input of the case, but has the name of a result in "
                            + destination.path() + "; rename it or choose another folder");
                }
            }
            if (Files.isDirectory(result)) {
                throw new InputException(
                        result + ": this folder has the name of a result; rename it or choose another folder");
            }
        }
        if (!results.isEmpty() && destination.mode() != Destination.Mode.OVERWRITE) {
            throw new InputException(destination.path() + ": holds earlier results, such as "
                    + results.get(0).getFileName() + "; choose another folder, or replace them with --overwrite");
        }
        return results;
    }

    static boolean isOwn(Path file) {
        String name = String.valueOf(file.getFileName());
        return OWN_NAMES.contains(name) || OWN_SNAPSHOTS.matcher(name).matches();
    }

    static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return entries;
    }

    Path path() {
        return path;
    }

    /** Removes the results of an earlier run, and no other file. */
    void clear() throws IOException {
        for (Path result : earlierResults) {
            Files.deleteIfExists(result);
        }
    }

    /** Removes the folders that the claim made, as far as they are empty. */
    void abandon() {
        for (Path folder : made) {
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}

package org.meniscus.job;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.FileFaults;
import org.meniscus.engine.Catalog;

/**
 * The folder of a run, locked until it is closed. Claiming it harms nothing and can be undone; earlier results go only
 * with {@link #clear}.
 */
final class ResultFolder implements AutoCloseable {
    static final String REPORT = "report.html";

    /** What a run writes at its end. */
    private static final List<String> FINAL_NAMES = List.of(Summary.FILE, ProbeTable.FILE, REPORT);

    /** What a run adds to as it goes. */
    private static final List<String> GROWING_NAMES =
            List.of(History.FILE, "fields.pvd", "interface.pvd", "report.frames");

    private static final Pattern OWN_SNAPSHOTS = Pattern.compile(
            "(?:fields_(?=.*vtu$)|interface_(?=\\d+\\.(?:vtp|stl)$))(\\d{1,10})(_\\d{1,10})?\\.(p?vtu|vtp|stl)");
    private static final Pattern PARTIAL = Pattern.compile("\\.(.*)\\.partial");

    private final Path path;
    private final List<Path> made;
    private final List<Path> earlierResults;
    private final Optional<FolderLock> lock;

    private ResultFolder(Path path, List<Path> made, List<Path> earlierResults, Optional<FolderLock> lock) {
        this.path = path;
        this.made = made;
        this.earlierResults = earlierResults;
        this.lock = lock;
    }

    /**
     * Makes the folder if need be.
     *
     * @throws InputException if it cannot be written to, is in use, or a result would replace what must stay
     */
    static ResultFolder claim(Destination destination, Case setup, Catalog catalog) {
        return claim(destination, setup.file(), setup.inputs(catalog), ResultFolder::isOwn);
    }

    /** Returns the folder that another rank has claimed. */
    static ResultFolder ofAnotherRank(Path path) {
        return new ResultFolder(path, List.of(), List.of(), Optional.empty());
    }

    /**
     * Turns a destination that resumes into the folder to go on in.
     *
     * @param foreign the name of a file that marks the folders of another command
     */
    static Destination resolve(Destination destination, Path caseFile, String foreign) {
        Path path = destination.path();
        if (destination.mode() == Destination.Mode.RESUME && Files.exists(path.resolve(foreign))) {
            throw new InputException(path + ": cannot be resumed by this command, since it holds a " + foreign);
        } else if (destination.mode() != Destination.Mode.RESUME_NEWEST) {
            return destination;
        }
        try {
            return numbered(path, caseFile).descendingMap().values().stream()
                    .filter(folder -> Files.isDirectory(folder) && Files.notExists(folder.resolve(foreign)))
                    .findFirst()
                    .map(folder -> new Destination(folder, Destination.Mode.RESUME))
                    .orElse(new Destination(path, Destination.Mode.NUMBERED));
        } catch (IOException e) {
            throw FileFaults.unreadable(path, e);
        }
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
                path = makeNumbered(path, caseFile);
                made.add(0, path);
            }
            FolderLock lock = FolderLock.take(path);
            try {
                return new ResultFolder(
                        path,
                        made,
                        replaceable(new Destination(path, destination.mode()), inputs, isResult),
                        Optional.of(lock));
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException(path + ": cannot hold the results: " + FileFaults.reason(e), e);
        }
    }

    private static String stem(Path caseFile) {
        return String.valueOf(caseFile.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static NavigableMap<Integer, Path> numbered(Path parent, Path caseFile) throws IOException {
        Pattern names = Pattern.compile(Pattern.quote(stem(caseFile)) + "-(\\d{1,9})");
        NavigableMap<Integer, Path> numbered = new TreeMap<>();
        for (Path entry : Files.isDirectory(parent) ? list(parent) : List.<Path>of()) {
            Matcher matcher = names.matcher(String.valueOf(entry.getFileName()));
            if (matcher.matches()) {
                numbered.put(Integer.parseInt(matcher.group(1)), entry);
            }
        }
        return numbered;
    }

    private static Path makeNumbered(Path parent, Path caseFile) throws IOException {
        String stem = stem(caseFile);
        int highest = numbered(parent, caseFile).keySet().stream().reduce(0, Math::max);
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
        Inputs kept = new Inputs(inputs);
        for (Path result : results) {
            Optional<Path> input = kept.sameAs(result);
            if (input.isPresent()) {
                throw new InputException(input.get() + ": is an input of the case, but has the name of a result in "
                        + destination.path() + "; rename it or choose another folder");
            }
            if (Files.isDirectory(result)) {
                throw new InputException(
                        result + ": this folder has the name of a result; rename it or choose another folder");
            }
        }
        if (!results.isEmpty() && destination.mode() == Destination.Mode.FRESH) {
            throw new InputException(destination.path() + ": holds earlier results, such as "
                    + results.get(0).getFileName()
                    + "; choose another folder, go on with --resume, or replace them with --overwrite");
        }
        return results;
    }

    static boolean isOwn(Path file) {
        String name = String.valueOf(file.getFileName());
        Matcher partial = PARTIAL.matcher(name);
        name = partial.matches() ? partial.group(1) : name;
        return FINAL_NAMES.contains(name)
                || GROWING_NAMES.contains(name)
                || name.equals(CheckpointFile.NAME)
                || OWN_SNAPSHOTS.matcher(name).matches();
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

    /** Tells if the folder is not protected from other processes. */
    void warnIfUnlocked(Consumer<String> warnings) {
        lock.flatMap(FolderLock::failure)
                .ifPresent(reason ->
                        warnings.accept(path + " cannot be locked (" + reason + "); start no second run into it"));
    }

    /** Removes the results of an earlier run, and no other file. A kill meanwhile leaves no checkpoint without them. */
    void clear() throws IOException {
        for (String name : List.of(Summary.FILE, CheckpointFile.NAME)) {
            if (earlierResults.contains(path.resolve(name))) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        remove(earlierResults.stream());
    }

    /** Removes what a killed run was writing. */
    void removePartials() throws IOException {
        remove(earlierResults.stream()
                .filter(file ->
                        PARTIAL.matcher(String.valueOf(file.getFileName())).matches()));
    }

    /** Removes what marks a run as finished. */
    void removeFinalResults() throws IOException {
        remove(FINAL_NAMES.stream().map(path::resolve));
    }

    /** Removes the snapshots of an earlier attempt that this run has not replaced. */
    void removeSnapshotsFrom(int first) throws IOException {
        remove(earlierResults.stream().filter(file -> {
            Matcher snapshot = OWN_SNAPSHOTS.matcher(String.valueOf(file.getFileName()));
            return snapshot.matches() && Long.parseLong(snapshot.group(1)) >= first;
        }));
    }

    private static void remove(Stream<Path> files) throws IOException {
        for (Path file : files.toList()) {
            Files.deleteIfExists(file);
        }
    }

    /** Waits until the history and the snapshots from one on are on the disk. */
    void forceResults(int firstSnapshot) throws IOException {
        Stream<String> snapshots = list(path).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> {
                    Matcher snapshot = OWN_SNAPSHOTS.matcher(name);
                    return snapshot.matches() && Long.parseLong(snapshot.group(1)) >= firstSnapshot;
                });
        for (Path file : Stream.concat(GROWING_NAMES.stream(), snapshots)
                .map(path::resolve)
                .filter(Files::isRegularFile)
                .toList()) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        }
    }

    /** Waits until the folder's list of files is on the disk. */
    void forceNames() {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        } catch (IOException e) {
            // Not every system can do this to a folder. A power cut may then bring back the checkpoint before.
        }
    }

    @Override
    public void close() {
        lock.ifPresent(FolderLock::close);
    }

    /** Closes, and removes the folders that the claim made, as far as they are empty. */
    void abandon() {
        close();
        for (Path folder : made) {
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}

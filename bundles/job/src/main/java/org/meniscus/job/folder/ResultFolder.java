package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.output.ResultFile;
import org.meniscus.io.FileFaults;

/**
 * The folder of a run, locked until it is closed. Claiming it harms nothing and can be undone; earlier results go only
 * with {@link #clear}.
 */
public final class ResultFolder implements AutoCloseable {
    private final Path path;
    private final ResultNames names;
    private final List<Path> made;
    private final List<Path> earlierResults;
    private final Optional<FolderLock> lock;

    private ResultFolder(
            Path path, ResultNames names, List<Path> made, List<Path> earlierResults, Optional<FolderLock> lock) {
        this.names = names;
        this.path = path;
        this.made = made;
        this.earlierResults = earlierResults;
        this.lock = lock;
    }

    /** Returns the folder that another rank has claimed. */
    public static ResultFolder ofAnotherRank(Path path, ResultNames names) {
        return new ResultFolder(path, names, List.of(), List.of(), Optional.empty());
    }

    /**
     * Makes the folder if need be.
     *
     * @throws InputException if it cannot be written to, is in use, or a result would replace what must stay
     */
    public static ResultFolder claim(
            Destination destination, Path caseFile, Collection<Path> inputs, ResultNames names) {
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
                path = NumberedFolders.makeNext(path, caseFile);
                made.add(0, path);
            }
            FolderLock lock = FolderLock.take(path);
            try {
                return new ResultFolder(
                        path,
                        names,
                        made,
                        replaceable(new Destination(path, destination.mode()), inputs, names::isOwn),
                        Optional.of(lock));
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException(path + ": cannot hold the results: " + FileFaults.reason(e), e);
        }
    }

    private static List<Path> replaceable(Destination destination, Collection<Path> inputs, Predicate<Path> isResult)
            throws IOException {
        List<Path> results =
                list(destination.path()).stream().filter(isResult).sorted().toList();
        InputFiles kept = new InputFiles(inputs);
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

    public static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return entries;
    }

    public Path path() {
        return path;
    }

    /** Tells if the folder is not protected from other processes. */
    public void warnIfUnlocked(Consumer<String> warnings) {
        lock.flatMap(FolderLock::failure)
                .ifPresent(reason ->
                        warnings.accept(path + " cannot be locked (" + reason + "); start no second run into it"));
    }

    /** Removes the results of an earlier run, and no other file. A kill meanwhile leaves no checkpoint without them. */
    public void clear() throws IOException {
        for (String name : List.of(ResultNames.SUMMARY, ResultNames.CHECKPOINT)) {
            if (earlierResults.contains(path.resolve(name))) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        remove(earlierResults.stream());
    }

    /** Removes what a killed run was writing. */
    public void removePartials() throws IOException {
        remove(earlierResults.stream().filter(ResultNames::isPartial));
    }

    /** Removes what marks a run as finished. */
    public void removeFinalResults() throws IOException {
        remove(earlierResults.stream().filter(file -> names.is(ResultFile.Role.FINAL, file)));
    }

    /** Removes the snapshots of an earlier attempt that this run has not replaced. */
    public void removeSnapshotsFrom(int first) throws IOException {
        remove(earlierResults.stream().filter(file -> names.isSnapshotFrom(file, first)));
    }

    private static void remove(Stream<Path> files) throws IOException {
        for (Path file : files.toList()) {
            Files.deleteIfExists(file);
        }
    }

    /** Waits until the history and the snapshots from one on are on the disk. A rank other than the first forces those that end in its number. */
    public void forceResults(int firstSnapshot, int rank) throws IOException {
        Pattern own = Pattern.compile(rank == 0 ? "(?s).*" : "(?s).*_0*" + rank + "\\.[^.]*");
        for (Path file : list(path).stream()
                .filter(one -> names.is(ResultFile.Role.GROWING, one) || names.isSnapshotFrom(one, firstSnapshot))
                .filter(one -> own.matcher(one.toString()).matches())
                .filter(Files::isRegularFile)
                .toList()) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        }
    }

    /** Waits until the folder's list of files is on the disk. */
    public void forceNames() {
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
    public void abandon() {
        close();
        for (Path folder : made) {
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}

package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.io.FileFaults;

/** Keeps other runs out of a folder. The lock is the operating system's, so it ends with the process that holds it. */
final class FolderLock implements AutoCloseable {
    private static final String FILE = ".meniscus.lock";

    /** Closing any channel to a file drops the process's lock on it, so this process must not open one twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private Optional<String> failure = Optional.empty();

    private FolderLock(Path file) throws IOException {
        this.file = file;
        channel = FileChannel.open(file, StandardOpenOption.WRITE);
    }

    /**
     * Takes the lock of a folder.
     *
     * @throws InputException if another run has it
     */
    static FolderLock take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        if (!HELD.add(file)) {
            throw inUse(folder);
        }
        try {
            Optional<FolderLock> lock;
            do {
                lock = attempt(folder, file);
            } while (lock.isEmpty());
            return lock.get();
        } catch (IOException | RuntimeException e) {
            HELD.remove(file);
            throw e;
        }
    }

    /** Returns none if the run before removed the file meanwhile, since a lock on that would keep nobody out. */
    private static Optional<FolderLock> attempt(Path folder, Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            // Of a run that is under way, or was killed.
        }
        FolderLock lock = null;
        boolean isHeld = false;
        try {
            Object identity = identity(file);
            lock = new FolderLock(file);
            if (!lock.tryLock()) {
                throw inUse(folder);
            }
            isHeld = Objects.equals(identity, identity(file));
            return isHeld ? Optional.of(lock) : Optional.empty();
        } catch (NoSuchFileException e) {
            if (Files.isSymbolicLink(file)) {
                throw e;
            }
            return Optional.empty();
        } finally {
            if (lock != null && !isHeld) {
                lock.channel.close();
            }
        }
    }

    private boolean tryLock() {
        try {
            return channel.tryLock() != null;
        } catch (IOException e) {
            failure = Optional.of(FileFaults.reason(e));
            return true;
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private static InputException inUse(Path folder) {
        return new InputException(
                folder + ": is in use by another run; wait for it, stop it, or choose another folder");
    }

    /** Returns why other processes are not kept out, on a file system without locks. */
    Optional<String> failure() {
        return failure;
    }

    @Override
    public void close() {
        if (channel.isOpen()) {
            try (channel) {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                // The file alone locks nothing.
            } finally {
                HELD.remove(file);
            }
        }
    }
}

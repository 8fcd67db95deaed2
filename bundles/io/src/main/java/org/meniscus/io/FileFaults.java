package org.meniscus.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;

/** Words for the file system's failures, whose exceptions often carry only a path. */
public final class FileFaults {
    private FileFaults() {}

    /** Returns the cause, without the path. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    /** Returns the error for results that cannot be written. */
    public static RunException unwritable(Path folder, IOException failure) {
        return new RunException(
                "cannot write to " + folder + ": " + reason(failure)
                        + "; check the folder and the free space on its disk",
                failure);
    }

    /** Returns the error for an input that cannot be read. */
    public static InputException unreadable(Path file, IOException failure) {
        return new InputException(file + ": cannot be read: " + reason(failure), failure);
    }
}

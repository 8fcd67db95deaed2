package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Files that no result may replace, known under any of their names. A series can have thousands. */
public final class InputFiles {
    private final Map<Object, Path> byIdentity = new HashMap<>();

    public InputFiles(Collection<Path> files) throws IOException {
        for (Path file : files) {
            if (Files.exists(file)) {
                byIdentity.putIfAbsent(identity(file), file);
            }
        }
    }

    /** Returns the input that is the same file as another, if any. */
    public Optional<Path> sameAs(Path file) throws IOException {
        return Files.exists(file) ? Optional.ofNullable(byIdentity.get(identity(file))) : Optional.empty();
    }

    private static Object identity(Path file) throws IOException {
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }
}

package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.io.FileFaults;

/** The folders case-001, case-002 and so on, which runs get when none is given. */
public final class NumberedFolders {
    private NumberedFolders() {}

    /**
     * Turns a destination that resumes into the folder to go on in.
     *
     * @param foreign the name of a file that marks the folders of another command
     */
    public static Destination resolve(Destination destination, Path caseFile, String foreign) {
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

    private static String stem(Path caseFile) {
        return String.valueOf(caseFile.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static NavigableMap<Integer, Path> numbered(Path parent, Path caseFile) throws IOException {
        Pattern names = Pattern.compile(Pattern.quote(stem(caseFile)) + "-(\\d{1,9})");
        NavigableMap<Integer, Path> numbered = new TreeMap<>();
        for (Path entry : Files.isDirectory(parent) ? ResultFolder.list(parent) : List.<Path>of()) {
            Matcher matcher = names.matcher(String.valueOf(entry.getFileName()));
            if (matcher.matches()) {
                numbered.put(Integer.parseInt(matcher.group(1)), entry);
            }
        }
        return numbered;
    }

    static Path makeNext(Path parent, Path caseFile) throws IOException {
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
}

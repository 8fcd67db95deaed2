package org.meniscus.job.folder;

import java.nio.file.Path;
import java.util.Optional;
import org.meniscus.api.InputException;

/** Where a job puts its results. */
public record Destination(Path path, Mode mode) {
    /** What the path stands for. */
    public enum Mode {
        /** The folder in which the job makes a new one, named after the case and numbered. */
        NUMBERED,
        /** The folder itself, which must hold no results. */
        FRESH,
        /** The folder itself, whose results are replaced. */
        OVERWRITE,
        /** The folder itself, whose run goes on from its checkpoint, or starts if it has none. */
        RESUME,
        /** The folder whose highest-numbered one for the case is resumed. If it has none, as {@link #NUMBERED}. */
        RESUME_NEWEST
    }

    /** A new folder results/CASE-001, -002 and so on, under the working directory. */
    public static final Destination DEFAULT = new Destination(Path.of("results"), Mode.NUMBERED);

    /**
     * Returns what the options -o, --overwrite and --resume ask for.
     *
     * @throws InputException if they contradict each other
     */
    public static Destination of(Optional<Path> folder, boolean overwrite, boolean resume) {
        if (resume && overwrite) {
            throw new InputException("give either --resume or --overwrite, not both");
        } else if (folder.isEmpty()) {
            return resume ? new Destination(DEFAULT.path, Mode.RESUME_NEWEST) : DEFAULT;
        } else if (resume) {
            return new Destination(folder.get(), Mode.RESUME);
        }
        return new Destination(folder.get(), overwrite ? Mode.OVERWRITE : Mode.FRESH);
    }
}

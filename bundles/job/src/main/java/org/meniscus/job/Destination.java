package org.meniscus.job;

import java.nio.file.Path;

/** Where a job puts its results. */
public record Destination(Path path, Mode mode) {
    /** What the path stands for. */
    public enum Mode {
        /** The folder in which the job makes a new one, named after the case and numbered. */
        NUMBERED,
        /** The folder itself, which must hold no results. */
        FRESH,
        /** The folder itself, whose results are replaced. */
        OVERWRITE
    }

    /** A new folder results/CASE-001, -002 and so on, under the working directory. */
    public static final Destination DEFAULT = new Destination(Path.of("results"), Mode.NUMBERED);
}

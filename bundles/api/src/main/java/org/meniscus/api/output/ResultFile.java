package org.meniscus.api.output;

import java.util.regex.Pattern;

/**
 * Files that an observer writes into a run's folder. A run refuses a folder that has one unless it overwrites or resumes,
 * never writes one over an input, and forces them to the disk before a checkpoint.
 *
 * @param names matches the whole of each name
 */
public record ResultFile(Role role, Pattern names) {
    /** When a file is written. */
    public enum Role {
        /** It grows or is replaced as the run goes. */
        GROWING,
        /** Once for each snapshot. Those past the last of a resumed run are removed. */
        SNAPSHOT,
        /** It stands for a finished run, and is removed when one goes on. */
        FINAL
    }

    /** Describes a file that grows or is replaced as the run goes. */
    public static ResultFile growing(String name) {
        return new ResultFile(Role.GROWING, named(name));
    }

    /** Describes the files of snapshots by a regular expression, whose first group is the snapshot's index from 0. */
    public static ResultFile snapshots(String regex) {
        return new ResultFile(Role.SNAPSHOT, Pattern.compile(regex));
    }

    /** Describes a file that stands for a finished run. */
    public static ResultFile atEnd(String name) {
        return new ResultFile(Role.FINAL, named(name));
    }

    private static Pattern named(String name) {
        if (name.contains("/")) {
            throw new IllegalArgumentException(
                    "an observer's file must lie in the run's folder itself, but one is " + name);
        }
        return Pattern.compile(name, Pattern.LITERAL);
    }
}

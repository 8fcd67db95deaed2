package org.meniscus.shell.internal;

import java.util.List;
import java.util.Locale;
import org.meniscus.api.InputException;
import org.meniscus.console.JobStatus;

/** What the commands read and say. */
final class Words {
    private Words() {}

    static int wholeNumber(String name, String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new InputException(name + " must be a whole number below 2^31, but is \"" + text + "\"", e);
        }
    }

    /** The shell cuts key=[8,8] in two. Mends the last of some assignments if a word is its value, and says so. */
    static boolean rejoin(List<String> assignments, String word) {
        int last = assignments.size() - 1;
        if (last < 0 || !assignments.get(last).endsWith("=") || !word.startsWith("[")) {
            return false;
        }
        assignments.set(last, assignments.get(last) + word);
        return true;
    }

    static String phase(JobStatus status) {
        return status.phase().name().toLowerCase(Locale.ROOT);
    }

    /** Returns a line such as "job 1: paused at step 5, t = 0.25". */
    static String standing(JobStatus status) {
        return "job " + status.id() + ": " + phase(status) + " at step " + status.step() + ", t = " + status.time()
                + (status.reason().isEmpty() ? "" : ": " + status.reason());
    }

    static void printNotes(JobStatus status) {
        status.notes().forEach(note -> System.out.println("job " + status.id() + ": note: " + note));
    }
}

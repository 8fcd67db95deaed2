package org.meniscus.shell.internal;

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

package org.meniscus.job;

import java.io.UncheckedIOException;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;

/** Words for whatever stops a run. */
public final class Failures {
    private Failures() {}

    /** Returns the message for the user. */
    public static String describe(Throwable failure) {
        if (failure instanceof InputException || failure instanceof RunException) {
            return String.valueOf(failure.getMessage());
        } else if (failure instanceof UncheckedIOException) {
            return "cannot read or write a file: " + failure.getMessage();
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; use a coarser mesh, or raise the heap with MENISCUS_JAVA_OPTS=-Xmx...";
        }
        return "a fault in Meniscus or an extension: " + (failure instanceof Blamed ? failure.getMessage() : failure);
    }

    /** A fault with the words of {@link Job#blame}. */
    public static final class Blamed extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Blamed(Job job, RuntimeException fault) {
            super(job.blame(fault), fault);
        }
    }

    /** Returns whether only a stack trace can explain a failure. */
    public static boolean isFault(Throwable failure) {
        return !(failure instanceof InputException
                || failure instanceof RunException
                || failure instanceof UncheckedIOException
                || failure instanceof OutOfMemoryError);
    }
}

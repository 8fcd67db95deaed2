package org.meniscus.api;

/** A run that cannot go on, such as a solve that does not converge. The message says what to try. */
public final class RunException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunException(String message) {
        super(message);
    }

    public RunException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the same fault with a place, such as the step, in front of its message. */
    public RunException at(String place) {
        return new RunException(place + ": " + getMessage(), this);
    }
}

package org.meniscus.api;

import java.util.function.Supplier;

/** Input that cannot be used. The message is for the user: it names the file, the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the same fault with a place, such as a file or a key, in front of its message. */
    public InputException at(String place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    /** Does some work, and puts a place in front of any fault that it finds in the input. */
    public static <T> T within(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.at(place);
        }
    }
}

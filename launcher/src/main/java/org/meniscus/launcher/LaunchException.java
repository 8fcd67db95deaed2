package org.meniscus.launcher;

/** A reason why no command can run. The message is for the user. */
final class LaunchException extends Exception {
    private static final long serialVersionUID = 1L;

    private final int exitCode;

    private LaunchException(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    static LaunchException badInput(String message) {
        return new LaunchException(2, message);
    }

    static LaunchException failure(String message) {
        return new LaunchException(1, message);
    }

    int exitCode() {
        return exitCode;
    }
}

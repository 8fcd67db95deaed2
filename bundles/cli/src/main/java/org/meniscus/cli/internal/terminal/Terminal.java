package org.meniscus.cli.internal.terminal;

import java.io.PrintWriter;
import org.meniscus.api.RunException;

/** Standard output for results, and standard error for messages and a status line that is drawn over. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean isInteractive;
    private int statusLength;

    public Terminal(PrintWriter out, PrintWriter err, boolean isInteractive) {
        this.out = out;
        this.err = err;
        this.isInteractive = isInteractive;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    boolean isInteractive() {
        return isInteractive;
    }

    public void result(String text) {
        out.print(text);
        if (out.checkError()) {
            throw new RunException("cannot write to standard output");
        }
    }

    /** Writes a line. It may quote a file, so control characters, which a terminal would obey, are replaced. */
    public synchronized void message(String line) {
        if (statusLength > 0) {
            err.print("\r" + " ".repeat(statusLength) + "\r");
            statusLength = 0;
        }
        err.println(line.replaceAll("[\\p{Cc}&&[^\n\t]]", "?"));
    }

    public void warning(String text) {
        message("warning: " + text);
    }

    synchronized void status(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
        err.flush();
        statusLength = line.length();
    }
}

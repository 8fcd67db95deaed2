package org.meniscus.launcher;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Leaves out a terminal's control sequences: ESC, a bracket, parameters, and a final byte from @ to ~. */
final class PlainText extends FilterOutputStream {
    private static final int ESCAPE = 0x1b;

    /** The bytes so far of the sequence under way. */
    private int length;

    PlainText(OutputStream out) {
        super(out);
    }

    @Override
    public void write(int next) throws IOException {
        if (length == 0 && next != ESCAPE) {
            out.write(next);
        } else {
            boolean isLast = length == 1 ? next != '[' : length > 1 && next >= '@' && next <= '~';
            length = isLast ? 0 : length + 1;
        }
    }
}

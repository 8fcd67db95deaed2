package org.meniscus.api.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.Service;
import org.meniscus.api.step.Context;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes one state to one file, for a command that has no run and no folder. It is chosen by the file's ending. */
@ConsumerType
public interface FrameWriter extends Service {
    /** Returns the endings of this format's file names, in lower case and with the dot. */
    List<String> extensions();

    /**
     * Writes a file whole or not at all.
     *
     * @throws IOException if it cannot be written
     */
    void write(Context context, Frame frame, Path file) throws IOException;
}

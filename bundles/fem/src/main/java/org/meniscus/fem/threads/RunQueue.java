package org.meniscus.fem.threads;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;

/** What Linux tells of the demand for its cores. */
final class RunQueue implements Crew.Demand {
    private static final String OF_THREAD = "/proc/thread-self/schedstat";
    private static final String OF_HOST = "/proc/loadavg";
    private static final int LONGEST = 4096;
    private static final boolean IS_KNOWN = Files.isReadable(Path.of(OF_THREAD));

    /** One more than the last core's number. In a container the runnable threads are the host's, so the cores must be too. */
    private static final long CORES = 1 + number("/sys/devices/system/cpu/online", -1);

    @Override
    public long waitedNanos() {
        return Math.max(0, number(OF_THREAD, 1));
    }

    /** Three load averages with decimals come before the number of runnable threads. */
    @Override
    public boolean isEveryCoreTaken() {
        return CORES > 0 && number(OF_HOST, 6) >= CORES;
    }

    /** Returns one of a file's runs of digits, counted from the end if its place is negative; -1 where the system does not tell. */
    private static long number(String file, int place) {
        if (!IS_KNOWN) {
            return -1;
        }
        // A stream, since a channel would fail on a thread that is interrupted.
        try (InputStream in = new FileInputStream(file)) {
            byte[] text = new byte[LONGEST];
            String line = new String(text, 0, in.read(text), StandardCharsets.US_ASCII);
            List<Object> numbers = Collections.list(new StringTokenizer(line, " ./,-\n"));
            return Long.parseLong((String) numbers.get(place < 0 ? numbers.size() + place : place));
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            return -1;
        }
    }
}

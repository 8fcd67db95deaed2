package org.meniscus.job.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.meniscus.tables.Csv;

/** Some rows of history.csv: evenly spread ones, the last, and those that name a swap. */
final class HistoryExcerpt {
    private static final int MOST_SWAPS = 500;

    private HistoryExcerpt() {}

    /** Returns the header, and then the rows. */
    static List<List<String>> of(Path file, int mostRows) throws IOException {
        Map<Long, List<String>> spread = new TreeMap<>();
        Map<Long, List<String>> rows = new TreeMap<>();
        try (Stream<List<String>> all = Csv.read(file)) {
            Iterator<List<String>> in = all.iterator();
            List<String> last = in.hasNext() ? in.next() : List.of();
            int swap = last.indexOf(History.SWAP);
            rows.put(-1L, last);
            long count = 0;
            for (long stride = 1; in.hasNext(); count++) {
                last = in.next();
                if (count % stride == 0) {
                    spread.put(count, last);
                }
                if (spread.size() > mostRows) {
                    stride *= 2;
                    long wider = stride;
                    spread.keySet().removeIf(row -> row % wider != 0);
                }
                if (swap >= 0 && swap < last.size() && !last.get(swap).isEmpty() && rows.size() <= MOST_SWAPS) {
                    rows.put(count, last);
                }
            }
            rows.put(count - 1, last);
        }
        rows.putAll(spread);
        return List.copyOf(rows.values());
    }
}

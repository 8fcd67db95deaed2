package org.meniscus.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.meniscus.report.internal.FrameFile;
import org.meniscus.report.internal.Page;

/** The page of a study: its runs side by side, their convergence, and the table. */
public final class StudyPage {
    /** The name of its file. */
    public static final String FILE = Page.FILE;

    private final Page page;

    public StudyPage(Path folder) {
        page = new Page(folder, true);
    }

    /**
     * Writes the page if the study is finished or enough time has passed.
     *
     * @param figures all but the pictures, in the form that page.js describes
     * @param runs the folder of each row
     */
    public void refresh(boolean isFinished, Supplier<Map<String, Object>> figures, List<Path> runs) throws IOException {
        page.refresh(isFinished, () -> {
            Map<String, Object> data = new LinkedHashMap<>(figures.get());
            data.put("films", films(runs));
            return data;
        });
    }

    /** Each run gets an equal share of what the runs before it have left. One that does not fit has no picture. */
    private static List<Map<String, Object>> films(List<Path> runs) throws IOException {
        List<Map<String, Object>> films = new ArrayList<>();
        long left = Page.DRAWING_BYTES;
        for (int row = 0; row < runs.size(); row++) {
            Optional<FrameFile.Film> film = new FrameFile(runs.get(row)).film(left / (runs.size() - row));
            if (film.isPresent() && film.get().bytes() <= left) {
                left -= film.get().bytes();
                Map<String, Object> data = new LinkedHashMap<>(film.get().data());
                data.put("row", row);
                films.add(data);
            }
        }
        return films;
    }
}

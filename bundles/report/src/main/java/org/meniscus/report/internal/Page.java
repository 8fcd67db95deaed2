package org.meniscus.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.tables.Json;

/** Writes report.html: page.html with its style, scripts, libraries and data inside. */
public final class Page {
    public static final String FILE = "report.html";

    /** For the drawings. In base 64, with the libraries and the history, they stay under 10 MB. */
    public static final long DRAWING_BYTES = 5_500_000;

    private static final long LEAST_PAUSE_NANOS = 1_000_000_000;
    private static final int PAUSE_OVER_COST = 50;
    private static final List<String> SCRIPTS = List.of(
            "d3/d3.min.js", "drawing.js", "charts.js", "plane-view.js", "space-view.js", "viewer.js", "page.js");
    private static final List<String> MODULES =
            List.of("three/three.core.min.js", "three/three.module.min.js", "three/OrbitControls.js");

    /** Collects the data of a page, in the form that page.js describes. */
    @FunctionalInterface
    public interface Source {
        Map<String, Object> collect() throws IOException;
    }

    private final Path file;
    private final boolean isSpatial;
    private long due = System.nanoTime();

    /** If {@code isSpatial}, the page gets the library for 3D views. */
    public Page(Path folder, boolean isSpatial) {
        file = folder.resolve(FILE);
        this.isSpatial = isSpatial;
    }

    /** Writes the page if it is the first or the last, or so long after the one before that writing takes 2 % at most. */
    public void refresh(boolean isLast, Source source) throws IOException {
        long started = System.nanoTime();
        if (isLast || started - due >= 0) {
            // Without "<", no text can end the script element.
            String data = Json.of(source.collect()).replace("<", "\\u003c");
            AtomicFile.write(file, out -> write(data, out));
            long now = System.nanoTime();
            due = now + Math.max(LEAST_PAUSE_NANOS, PAUSE_OVER_COST * (now - started));
        }
    }

    private void write(String data, OutputStream out) throws IOException {
        copy("page.html", "", "", out);
        copy("page.css", "<style>", "</style>\n", out);
        out.write(("<script type=\"application/json\" id=\"data\">" + data + "</script>\n")
                .getBytes(StandardCharsets.UTF_8));
        copy("d3/LICENSE", "<!-- D3\n", "-->\n", out);
        if (isSpatial) {
            copy("three/LICENSE", "<!-- three.js\n", "-->\n", out);
            for (String module : MODULES) {
                copy(module, "<script type=\"text/plain\" id=\"" + module + "\">", "</script>\n", out);
            }
        }
        for (String script : SCRIPTS) {
            copy(script, "<script>", "</script>\n", out);
        }
    }

    private static void copy(String resource, String before, String after, OutputStream out) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(resource), resource)) {
            out.write(before.getBytes(StandardCharsets.UTF_8));
            in.transferTo(out);
            out.write(after.getBytes(StandardCharsets.UTF_8));
        }
    }
}

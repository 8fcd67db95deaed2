package org.meniscus.cli.internal.inspect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.output.FrameWriter;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.CaseFile;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.io.FileFaults;
import org.meniscus.job.Job;
import org.meniscus.job.Opening;
import org.meniscus.job.folder.InputFiles;

/** Writes φ̂ and H of a field in a mesh file. */
public final class Redistancing {
    private Redistancing() {}

    /**
     * Writes the output whole or not at all, and returns the figures of measures.csv.
     *
     * @param overrides each {@code section.key=value}
     * @throws InputException if the input is bad, or the output would replace what must stay
     */
    public static Map<String, Number> run(
            Path file, String field, List<String> overrides, Path output, boolean overwrite, Job.Resources resources) {
        Catalog catalog = resources.catalog();
        FrameWriter writer = writerOf(output, catalog);
        requireFree(file, output, overwrite);
        Opening opening = new Opening(
                warnings -> {
                    Case setup = CaseFile.ofField(file, field, overrides, catalog, warnings);
                    requireNoInput(output, setup.inputs(catalog), "a part of the input");
                    return setup;
                },
                resources);
        try {
            return opening.writeInitialState(writer, output);
        } catch (IOException e) {
            throw new RunException("cannot write " + output + ": " + FileFaults.reason(e), e);
        }
    }

    private static FrameWriter writerOf(Path output, Catalog catalog) {
        String name = output.toString().toLowerCase(Locale.ROOT);
        List<FrameWriter> writers = catalog.all(Kind.FRAME_WRITER);
        return writers.stream()
                .filter(writer -> writer.extensions().stream().anyMatch(name::endsWith) && !Files.isDirectory(output))
                .findFirst()
                .orElseThrow(() -> new InputException(output + ": the output must be a file whose name ends in "
                        + writers.stream()
                                .flatMap(writer -> writer.extensions().stream())
                                .collect(Collectors.joining(" or "))));
    }

    private static void requireFree(Path file, Path output, boolean overwrite) {
        requireNoInput(output, List.of(file), "the input");
        Path folder = Objects.requireNonNull(output.toAbsolutePath().getParent());
        if (!overwrite && Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(output + ": exists; choose another name, or replace it with --overwrite");
        } else if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputException(output + ": cannot write to its folder: "
                    + (Files.isDirectory(folder) ? "permission denied" : "no such file or folder"));
        }
    }

    private static void requireNoInput(Path output, List<Path> inputs, String what) {
        try {
            if (new InputFiles(inputs).sameAs(output).isPresent()) {
                throw new InputException(output + ": is " + what + "; choose another name for the output");
            }
        } catch (IOException e) {
            throw FileFaults.unreadable(output, e);
        }
    }
}

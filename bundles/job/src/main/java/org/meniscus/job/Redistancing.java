package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.CaseFile;
import org.meniscus.casefile.FileFaults;

/** Writes φ̂ and H of a field in a mesh file: a job without time, of which only the snapshot is kept. */
public final class Redistancing {
    private static final String OBSERVER = "vtk";
    private static final Map<String, Object> ONLY_FIELDS =
            Map.of("observers", List.of(OBSERVER), OBSERVER + ".interface", false);
    private static final String ENDING = ".vtu";

    private Redistancing() {}

    /**
     * Writes the output whole or not at all.
     *
     * @param overrides each {@code section.key=value}
     * @throws InputException if the input is bad, or the output would replace what must stay
     */
    public static void run(
            Path file, String field, List<String> overrides, Path output, boolean overwrite, Job.Resources resources) {
        Path scratch = prepare(file, output, overwrite);
        try {
            Job.open(
                            warnings -> {
                                Case setup = CaseFile.ofField(
                                        file, field, ONLY_FIELDS, overrides, resources.catalog(), warnings);
                                requireNoInput(output, setup.inputs(resources.catalog()));
                                return setup;
                            },
                            new Destination(scratch, Destination.Mode.FRESH),
                            resources)
                    .close();
            Path snapshot = ResultFolder.list(scratch).stream()
                    .filter(Redistancing::isVtu)
                    .findFirst()
                    .orElseThrow(() -> new RunException("the observer \"" + OBSERVER + "\" wrote no VTU file"));
            if (overwrite) {
                Files.move(snapshot, output, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.move(snapshot, output);
            }
        } catch (IOException e) {
            throw new RunException("cannot write " + output + ": " + FileFaults.reason(e), e);
        } finally {
            remove(scratch, resources.warnings());
        }
    }

    /** Checks the output, and returns a new folder beside it, from which a file can be moved there atomically. */
    private static Path prepare(Path file, Path output, boolean overwrite) {
        try {
            if (!isVtu(output) || Files.isDirectory(output)) {
                throw new InputException(output + ": the output must be a file whose name ends in " + ENDING);
            } else if (Files.exists(output) && Files.exists(file) && Files.isSameFile(file, output)) {
                throw new InputException(output + ": is the input; choose another name for the output");
            } else if (!overwrite && Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(output + ": exists; choose another name, or replace it with --overwrite");
            }
            return Files.createTempDirectory(
                    Objects.requireNonNull(output.toAbsolutePath().getParent()), ".meniscus-");
        } catch (IOException e) {
            throw new InputException(output + ": cannot write to its folder: " + FileFaults.reason(e), e);
        }
    }

    private static void requireNoInput(Path output, List<Path> inputs) {
        try {
            if (new Inputs(inputs).sameAs(output).isPresent()) {
                throw new InputException(output + ": is a part of the input; choose another name for the output");
            }
        } catch (IOException e) {
            throw FileFaults.unreadable(output, e);
        }
    }

    private static boolean isVtu(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ENDING);
    }

    private static void remove(Path scratch, Consumer<String> warnings) {
        try (Stream<Path> entries = Files.walk(scratch)) {
            for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(entry);
            }
        } catch (IOException e) {
            warnings.accept("cannot remove " + scratch + ": " + FileFaults.reason(e));
        }
    }
}

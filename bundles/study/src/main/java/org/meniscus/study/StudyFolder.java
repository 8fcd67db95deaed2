package org.meniscus.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meniscus.api.InputException;
import org.meniscus.api.output.ResultFile;
import org.meniscus.casefile.Assignment;
import org.meniscus.job.folder.Destination;
import org.meniscus.job.folder.ResultFolder;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.report.StudyPage;

/** The folder of a study, which holds its table and a folder for each run. */
final class StudyFolder {
    private static final Pattern RUN_NAMES = Pattern.compile("run-\\d{3,4}_[\\w.-]*");
    private static final int LONGEST_NAME = 80;

    private StudyFolder() {}

    /** Returns a name that every file system takes. The number keeps runs apart whose values look alike. */
    static String runName(int run, List<Assignment> values) {
        String name = String.format(Locale.ROOT, "run-%03d_", run + 1)
                + values.stream()
                        .map(one ->
                                one.value().toString().replaceAll("^\\[|]$", "").replaceAll("[^\\w.-]+", "-"))
                        .collect(Collectors.joining("_"));
        return name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceFirst("\\.+$", "");
    }

    /**
     * Claims the folder. Unless it is resumed, an earlier study is removed, so that no stale run stands beside the new.
     *
     * @throws InputException before anything is removed
     */
    static ResultFolder prepare(Destination destination, Path caseFile, Collection<Path> inputs, ResultNames ofRuns)
            throws IOException {
        ResultFolder study = ResultFolder.claim(
                destination,
                caseFile,
                inputs,
                new ResultNames(List.of(ResultFile.growing(ResultNames.STUDY), ResultFile.growing(StudyPage.FILE))));
        List<ResultFolder> earlierRuns = new ArrayList<>();
        try {
            if (destination.mode() != Destination.Mode.RESUME) {
                for (Path entry : ResultFolder.list(study.path())) {
                    if (Files.isDirectory(entry)
                            && RUN_NAMES
                                    .matcher(String.valueOf(entry.getFileName()))
                                    .matches()) {
                        earlierRuns.add(ResultFolder.claim(
                                new Destination(entry, destination.mode()), caseFile, inputs, ofRuns));
                    }
                }
                clear(study, earlierRuns);
            }
            return study;
        } catch (IOException | RuntimeException e) {
            study.close();
            throw e;
        } finally {
            earlierRuns.forEach(ResultFolder::close);
        }
    }

    private static void clear(ResultFolder study, List<ResultFolder> earlierRuns) throws IOException {
        study.clear();
        for (ResultFolder run : earlierRuns) {
            run.clear();
            run.close();
            if (!Files.isSymbolicLink(run.path())
                    && ResultFolder.list(run.path()).isEmpty()) {
                Files.delete(run.path());
            }
        }
    }
}

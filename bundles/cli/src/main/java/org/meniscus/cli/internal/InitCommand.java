package org.meniscus.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.cli.internal.inspect.Examples;
import org.meniscus.cli.internal.starter.StarterCase;
import org.meniscus.io.FileFaults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a case to start from, for a mesh file or from an example.")
final class InitCommand implements Runnable {
    private final MeniscusCommand parent;

    @Parameters(
            paramLabel = "MESH|EXAMPLE",
            arity = "0..1",
            description = "A mesh file, or an example's name. Without it, list the examples.")
    @Nullable
    Path source;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "CASE.toml",
            description = "The file to write. Default: named after the mesh or example.")
    @Nullable
    Path output;

    @Option(names = "--overwrite", description = "Replace the case, and an example's meshes, if they exist.")
    boolean overwrite;

    InitCommand(MeniscusCommand parent) {
        this.parent = parent;
    }

    @Override
    public void run() {
        if (source == null) {
            parent.terminal().result(Examples.listing());
            return;
        }
        Path caseFile = output != null
                ? output
                : Path.of(String.valueOf(source.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + ".toml");
        if (!caseFile.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            throw new InputException(caseFile + ": the output must be a file whose name ends in .toml");
        }
        try {
            Map<Path, String> files =
                    Files.isRegularFile(source) ? forMesh(source, caseFile) : fromExample(source, caseFile);
            write(files, caseFile);
            String command = files.getOrDefault(caseFile, "").contains("[[study.vary]]") ? "study" : "run";
            parent.terminal()
                    .message("Wrote " + caseFile + ". Next: "
                            + CaseOptions.shellLine(List.of("meniscus", command, caseFile.toString())));
        } catch (IOException e) {
            throw new InputException(caseFile + ": cannot be written: " + FileFaults.reason(e), e);
        }
    }

    private Map<Path, String> forMesh(Path mesh, Path caseFile) throws IOException {
        if (Files.exists(caseFile) && Files.isSameFile(mesh, caseFile)) {
            throw new InputException(caseFile + ": is the input; choose another name with -o");
        }
        // Between real folders, since ".." does not lead back through a link.
        Path reference = realFolderOf(caseFile).relativize(realFolderOf(mesh).resolve(mesh.getFileName()));
        return Map.of(caseFile, StarterCase.of(mesh, reference.toString(), parent.resources()));
    }

    private static Path realFolderOf(Path file) throws IOException {
        Path folder = folderOf(file);
        return Files.exists(folder)
                ? folder.toRealPath()
                : realFolderOf(folder).resolve(folder.getFileName()).normalize();
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }

    private static Map<Path, String> fromExample(Path name, Path caseFile) {
        if (!Examples.NAMES.contains(name.toString())) {
            throw Names.unknown("example", name.toString(), Examples.NAMES).at(name + " is no file");
        }
        return Examples.files(name.toString(), caseFile);
    }

    /** Writes nothing if one file is refused. A mesh that is there already, from another example, may stay. */
    private void write(Map<Path, String> files, Path caseFile) throws IOException {
        Map<Path, byte[]> pending = new LinkedHashMap<>();
        for (Map.Entry<Path, String> entry : files.entrySet()) {
            Path file = entry.getKey();
            byte[] contents = entry.getValue().getBytes(StandardCharsets.UTF_8);
            if (Files.isDirectory(file)) {
                throw new InputException(file + ": is a folder; choose another place with -o");
            } else if (overwrite || !Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                pending.put(file, contents);
            } else if (file.equals(caseFile)
                    || Files.size(file) != contents.length
                    || !Arrays.equals(Files.readAllBytes(file), contents)) {
                throw new InputException(
                        file + ": exists; choose another place with -o, or replace it with --overwrite");
            }
        }
        for (Map.Entry<Path, byte[]> file : pending.entrySet()) {
            if (!Files.isDirectory(folderOf(file.getKey()))) {
                Files.createDirectories(folderOf(file.getKey()));
            }
            AtomicFile.write(file.getKey(), out -> out.write(file.getValue()));
        }
    }
}

package org.meniscus.mesh.nurbs.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.SplineMesh;

/** What the readers of both formats share. */
abstract class NurbsReader implements MeshReader {
    private static final Parameter<Integer> REFINE = Parameter.integer("refine", "how often each knot span is halved")
            .withDefault(0)
            .atLeast(0);

    abstract Assembly parse(Words words, Consumer<String> warnings) throws IOException;

    @Override
    public final List<Parameter<?>> parameters() {
        return List.of(REFINE);
    }

    @Override
    public final String defaultSpace() {
        return "nurbs";
    }

    @Override
    public final SplineMesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
        try (Reader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            return parse(new Words(reader, Files.size(file)), warning -> warnings.accept(file + ": " + warning))
                    .mesh(settings.get(REFINE));
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }
}

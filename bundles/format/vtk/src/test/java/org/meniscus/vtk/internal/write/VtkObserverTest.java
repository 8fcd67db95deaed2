package org.meniscus.vtk.internal.write;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;

class VtkObserverTest {
    private static final Picture PICTURE = VtuWriterTest.picture(3, CellShape.TRIANGLE);

    @TempDir
    Path directory;

    @Test
    void aNewWorkerContinuesTheSeries() throws Exception {
        worker().observe(frame(true, 0.0));
        worker().observe(frame(true, 0.0, 0.1 + 0.2));
        worker().observe(frame(true, 0.0, 0.1 + 0.2));
        assertEquals(List.of("fields.pvd", "fields_0000.vtu", "fields_0001.vtu"), files());
        DecodedFile index = DecodedFile.of(directory.resolve("fields.pvd"));
        assertEquals(List.of("0.0", "0.30000000000000004"), index.attributes("DataSet", "timestep"));
        assertEquals(List.of("fields_0000.vtu", "fields_0001.vtu"), index.attributes("DataSet", "file"));
        assertArrayEquals(
                PICTURE.phi(),
                DecodedFile.of(directory.resolve("fields_0001.vtu")).array("phi"));
    }

    @Test
    void writesOnlySnapshots() throws IOException {
        worker().observe(frame(false, 0.0));
        assertEquals(List.of(), files());
    }

    @Test
    void aFailedSnapshotStaysOutOfTheIndex() throws Exception {
        worker().observe(frame(true, 0.0));
        Files.createDirectories(directory.resolve("fields_0001.vtu/in-the-way"));
        assertThrows(IOException.class, () -> worker().observe(frame(true, 0.0, 1.0)));
        assertEquals(
                List.of("fields_0000.vtu"),
                DecodedFile.of(directory.resolve("fields.pvd")).attributes("DataSet", "file"));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private Observer.Worker worker() {
        Communicator alone = answering(Communicator.class, Map.of("rank", 0, "size", 1));
        Discretization serial = fake(Discretization.class, (self, method, arguments) -> {
            if (method.getName().equals("communicator")) {
                return alone;
            }
            IntStream.range(0, (int) arguments[0]).forEach((IntConsumer) arguments[1]);
            return null;
        });
        return new VtkObserver()
                .create(
                        answering(Context.class, Map.of("discretization", serial)),
                        directory,
                        Settings.of(new VtkObserver().parameters(), Map.of("interface", false)));
    }

    private static Frame frame(boolean isSnapshot, Double... times) {
        return answering(
                Frame.class,
                Map.of(
                        "isSnapshot",
                        isSnapshot,
                        "snapshotTimes",
                        List.of(times),
                        "picture",
                        PICTURE,
                        "fields",
                        Map.of()));
    }

    private static <T> T answering(Class<T> type, Map<String, Object> answers) {
        return fake(type, (self, method, arguments) -> answers.get(method.getName()));
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}

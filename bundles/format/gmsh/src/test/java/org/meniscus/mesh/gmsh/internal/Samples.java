package org.meniscus.mesh.gmsh.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.UnstructuredMesh;

/** The sample files, and meshes from text. */
final class Samples {
    private Samples() {}

    static Path file(String name) {
        try {
            return Path.of(Samples.class.getResource("/meshes/" + name).toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    static UnstructuredMesh read(String name) throws IOException {
        return new GmshReader().read(file(name), Settings.DEFAULTS, warning -> {});
    }

    static Source source(String bytes) {
        return new Source(new ByteArrayInputStream(bytes.getBytes(StandardCharsets.ISO_8859_1)), bytes.length());
    }

    static String bytes(String name) throws IOException {
        return Files.readString(file(name), StandardCharsets.ISO_8859_1);
    }

    static UnstructuredMesh parse(String bytes) throws IOException {
        return MshFile.read(source(bytes), warning -> {});
    }

    static String msh2(List<String> nodes, List<String> elements) {
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + section("Nodes", nodes) + section("Elements", elements);
    }

    /** Returns x, y and z of each node of each cell in turn. */
    static double[] geometry(NodalMesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .flatMap(cell -> IntStream.range(0, mesh.shape(cell).nodeCount(mesh.order()))
                        .map(i -> mesh.node(cell, i)))
                .mapToObj(node -> point(mesh, node))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static double[] point(NodalMesh mesh, int node) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> mesh.coordinate(node, axis))
                .toArray();
    }

    private static String section(String name, List<String> lines) {
        return "$" + name + "\n" + lines.size() + "\n" + String.join("\n", lines) + "\n$End" + name + "\n";
    }
}

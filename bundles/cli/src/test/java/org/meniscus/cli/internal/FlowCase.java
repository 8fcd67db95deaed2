package org.meniscus.cli.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.testkit.Irregular;
import org.meniscus.testkit.Rig;

/** A two-fluid case, run in a folder of its own. */
record FlowCase(Path folder, Invocation outcome) {
    static final String WATER = """
            velocity.density = [1000, 1.2]
            velocity.viscosity = [1e-3, 1.8e-5]
            """;

    /** Runs a case with some overrides, and does not look at how it ends. */
    static FlowCase attempt(Path parent, String keys, String... overrides) throws IOException {
        Path folder = Files.createTempDirectory(parent, "flow");
        Path file = Files.writeString(folder.resolve("case.toml"), keys);
        Stream<Object> settings = Stream.concat(Stream.of("output.observers=[]"), Stream.of(overrides))
                .flatMap(key -> Stream.of("--set", key));
        return new FlowCase(
                folder,
                Invocation.of(Stream.concat(Stream.of("run", file, "-o", folder.resolve("out")), settings)
                        .toArray()));
    }

    static FlowCase run(Path parent, String keys, String... overrides) throws IOException {
        FlowCase flow = attempt(parent, keys, overrides);
        flow.outcome.assertDone();
        assertFalse(flow.outcome.err().contains("warning"), flow.outcome.err());
        return flow;
    }

    static String example(String name) throws IOException {
        return Files.readString(Rig.root().resolve("examples/two-fluid/" + name + ".toml"));
    }

    /** Returns the override that samples some points, each as "x,y". */
    static String probes(Path parent, String... points) throws IOException {
        String header = points[0].split(",", -1).length == 2 ? "x,y\n" : "x,y,z\n";
        return "output.probes="
                + Files.writeString(Files.createTempFile(parent, "probes", ".csv"), header + String.join("\n", points));
    }

    /** Returns the override that reads a unit box of simplices whose nodes are moved at random. */
    static String irregular(Path parent, int dimension, int cells) throws IOException {
        return file(parent, (NodalMesh) Irregular.box(dimension, cells), UnaryOperator.identity());
    }

    /** Returns the override that reads a mesh of simplices, mapped to another place. */
    static String file(Path parent, NodalMesh mesh, UnaryOperator<double[]> map) throws IOException {
        StringBuilder text =
                new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + mesh.nodeCount() + "\n");
        for (int node = 0; node < mesh.nodeCount(); node++) {
            double[] x = map.apply(
                    new double[] {mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.coordinate(node, 2)});
            text.append(node + 1)
                    .append(" ")
                    .append(x[0])
                    .append(" ")
                    .append(x[1])
                    .append(" ")
                    .append(x[2])
                    .append("\n");
        }
        text.append("$EndNodes\n$Elements\n").append(mesh.cellCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            text.append("\n").append(cell + 1).append(mesh.dimension() == 2 ? " 2 0" : " 4 0");
            for (int k = 0; k <= mesh.dimension(); k++) {
                text.append(" ").append(mesh.node(cell, k) + 1);
            }
        }
        return "mesh.file="
                + Files.writeString(Files.createTempFile(parent, "mesh", ".msh"), text + "\n$EndElements\n");
    }

    /** Returns a column of one of the tables, without the rows that lack it. */
    double[] column(String table, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/" + table + ".csv"));
        int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1)[column])
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    double last(String table, String name) throws IOException {
        double[] values = column(table, name);
        return values[values.length - 1];
    }

    double largest(String table, String name) throws IOException {
        return Arrays.stream(column(table, name)).max().orElseThrow();
    }

    /** Returns the period of a column about a level, from its first and last crossing in one direction. */
    double period(String table, String name, double level) throws IOException {
        double[] t = column(table, "time");
        double[] values = column(table, name);
        double[] d = Arrays.stream(values)
                .map(value -> (value - level) / (values[0] - level))
                .toArray();
        double[] crossings = IntStream.range(1, t.length)
                .filter(i -> d[i - 1] > 0 && d[i] <= 0)
                .mapToDouble(i -> t[i - 1] + (t[i] - t[i - 1]) * d[i - 1] / (d[i - 1] - d[i]))
                .toArray();
        return (crossings[crossings.length - 1] - crossings[0]) / (crossings.length - 1);
    }
}

package org.meniscus.itests.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.MeshGenerator;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.output.Observer;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.api.space.SpaceFactory;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.ScaledDistance;
import org.meniscus.api.step.Step;
import org.meniscus.api.step.VolumeCorrection;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** The bundle of {@link EveryKindIT}: services so simple that their result is known. Each has one key. */
public final class EveryKind implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        context.registerService(MeshGenerator.class, new Square(), null);
        context.registerService(MeshReader.class, new SideReader(), null);
        context.registerService(SpaceFactory.class, new Corners(), null);
        context.registerService(Convection.class, new Rise(), null);
        context.registerService(Redistancer.class, new Divide(), null);
        context.registerService(VolumeCorrection.class, new Lift(), null);
        context.registerService(Observer.class, new Note(), null);
    }

    @Override
    public void stop(BundleContext context) {}

    private static Mesh square(double side) {
        double[] breaks = {0, side / 2, side};
        return new Grid(new double[][] {breaks, breaks}, true);
    }

    private abstract static class Described implements Service {
        final Parameter<Double> key;
        private final String name;

        Described(String name, String key) {
            this.name = name;
            this.key = Parameter.number(key, "the key of " + name).atLeast(0);
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String summary() {
            return "the test's " + name;
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(key);
        }
    }

    private static final class Square extends Described implements MeshGenerator {
        Square() {
            super("square", "side");
        }

        @Override
        public Mesh generate(Settings settings) {
            return square(settings.get(key));
        }
    }

    private static final class SideReader extends Described implements MeshReader {
        SideReader() {
            super("side", "scale");
        }

        @Override
        public List<String> extensions() {
            return List.of(".side");
        }

        @Override
        public boolean recognises(String start) {
            return false;
        }

        @Override
        public Mesh read(Path file, Settings settings, Consumer<String> warnings) throws IOException {
            return square(settings.get(key) * Double.parseDouble(Files.readString(file)));
        }
    }

    private static final class Corners extends Described implements SpaceFactory {
        Corners() {
            super("corners", "first");
        }

        @Override
        public Space create(Mesh mesh, Settings settings) {
            return new CornerSpace((NodalMesh) mesh, settings.get(key).intValue(), new LinearTriangle());
        }
    }

    /** Linear triangles, whose unknowns are numbered from {@code first}, round and round. */
    private record CornerSpace(NodalMesh mesh, int first, Basis functions) implements Space {
        @Override
        public int dofCount() {
            return mesh.nodeCount();
        }

        @Override
        public Basis basis(int cell) {
            return functions;
        }

        @Override
        public void dofs(int cell, int[] out) {
            for (int k = 0; k < 3; k++) {
                out[k] = (first + mesh.node(cell, k)) % dofCount();
            }
        }

        @Override
        public Basis geometry(int cell) {
            return functions;
        }

        @Override
        public void controlPoints(int cell, double[] out) {
            for (int i = 0; i < 9; i++) {
                out[i] = mesh.coordinate(mesh.node(cell, i / 3), i % 3);
            }
        }
    }

    private static final class LinearTriangle implements Basis {
        @Override
        public CellShape shape() {
            return CellShape.TRIANGLE;
        }

        @Override
        public int degree() {
            return 1;
        }

        @Override
        public int size() {
            return 3;
        }

        @Override
        public void evaluate(double[] xi, double[][] out) {
            double slant = 1 / Math.sqrt(3);
            double[][] gradients = {{-1, -slant}, {1, -slant}, {0, 2 * slant}};
            for (int i = 0; i < 3; i++) {
                out[0][i] = (i == 0 ? 1 : 0) + gradients[i][0] * xi[0] + gradients[i][1] * xi[1];
                out[1][i] = gradients[i][0];
                out[2][i] = gradients[i][1];
            }
        }

        @Override
        public Optional<double[]> node(int function) {
            return Optional.of(shape().point(function));
        }
    }

    private static final class Rise extends Described implements Convection {
        Rise() {
            super("rise", "rate");
        }

        @Override
        public Convection.Worker create(Context context, Settings settings) {
            double rate = settings.get(key);
            return (phi, step, memory) -> new Convection.Result(
                    Arrays.stream(phi).map(value -> value + rate * step.size()).toArray(), memory);
        }
    }

    private static final class Divide extends Described implements Redistancer {
        Divide() {
            super("divide", "by");
        }

        @Override
        public Redistancer.Worker create(Context context, Settings settings) {
            double by = settings.get(key);
            return (phi, memory) -> (batch, shift) -> Arrays.stream(batch.values(phi))
                    .map(value -> (value + shift) / by)
                    .toArray();
        }
    }

    private static final class Lift extends Described implements VolumeCorrection {
        Lift() {
            super("lift", "by");
        }

        @Override
        public VolumeCorrection.Worker create(Context context, Settings settings) {
            double by = settings.get(key);
            return new VolumeCorrection.Worker() {
                @Override
                public Memory start(LevelSet levelSet) {
                    return Memory.EMPTY;
                }

                @Override
                public VolumeCorrection.Result correct(LevelSet before, LevelSet convected, Step step, Memory memory) {
                    return new VolumeCorrection.Result(convected.shifted(by), by, 0, memory);
                }
            };
        }
    }

    /** Writes the class of the space, the area of the mesh, and φ̂ at a point. */
    private static final class Note extends Described implements Observer {
        Note() {
            super("note", "x");
        }

        @Override
        public Observer.Worker create(Context context, Path directory, Settings settings) {
            Discretization discretization = context.discretization();
            LocatedPoints point = discretization.locate(new double[] {settings.get(key), 1, 0});
            return frame -> {
                ScaledDistance distance = frame.levelSet().distance();
                Files.writeString(
                        directory.resolve("note.txt"),
                        discretization.space().getClass().getSimpleName() + "\n" + discretization.measure() + "\n"
                                + point.evaluate(batch -> distance.values(batch, 0))[0]);
            };
        }
    }
}

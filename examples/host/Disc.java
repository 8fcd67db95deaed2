import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.host.Coupling;
import org.meniscus.host.Engine;
import org.meniscus.host.Meshes;
import org.meniscus.host.Setup;
import org.meniscus.host.Solution;

/** Turns a disc by a quarter, with a break halfway. Prints the area, the curvature at a point, and the number of the interface's segments. */
public final class Disc {
    private static final int N = 32;

    public static void main(String[] arguments) {
        double[] x = IntStream.range(0, 2 * (N + 1) * (N + 1))
                .mapToDouble(i -> (double) (i % 2 == 0 ? i / 2 % (N + 1) : i / 2 / (N + 1)) / N)
                .toArray();
        int[][] cells = IntStream.range(0, N * N)
                .map(cell -> cell + cell / N)
                .mapToObj(first -> new int[] {first, first + 1, first + N + 2, first + N + 1})
                .toArray(int[][]::new);
        double[] phi = IntStream.range(0, x.length / 2)
                .mapToDouble(node -> 0.0625 - Math.pow(x[2 * node] - 0.5, 2) - Math.pow(x[2 * node + 1] - 0.625, 2))
                .toArray();
        double[] velocity = IntStream.range(0, x.length)
                .mapToDouble(i -> i % 2 == 0 ? 0.5 - x[i + 1] : x[i - 1] - 0.5)
                .toArray();
        NodalMesh mesh = Meshes.of(2, x, cells);
        Setup setup = Engine.onClassPath().setup(mesh, phi).reinitialize("closest-point", Map.of());

        byte[] state;
        try (Coupling coupling = setup.start()) {
            advance(coupling, velocity);
            state = coupling.save();
        }
        try (Coupling coupling = setup.restore(state)) {
            advance(coupling, velocity);
            Solution end = coupling.accepted();
            double curvature = end.curvature(coupling.locate(new double[] {0.375, 0.75}))[0];
            System.out.println(end.sharpVolume() + " " + curvature + " " + end.interfaceMesh().cells().length / 2);
        }
    }

    private static void advance(Coupling coupling, double[] velocity) {
        for (int step = 0; step < 25; step++) {
            coupling.accept(coupling.tryStep(1.0 / 32, velocity));
        }
    }
}

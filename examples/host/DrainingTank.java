import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.host.Coupling;
import org.meniscus.host.Engine;
import org.meniscus.host.Meshes;
import org.meniscus.host.Points;
import org.meniscus.host.Solution;

/**
 * A tank of unit height drains by Torricelli's law, u = −k √h. The host takes the level h as ∫H dy, so the velocity
 * depends on the step's own result, and each step is iterated. The exact level is (√h₀ − k t / 2)². The trapezoidal rule
 * reproduces it, but only once the iteration has converged. docs/host-api.md gives the command that runs this.
 */
public final class DrainingTank {
    private static final int ROWS = 20;
    private static final int GAUGE_POINTS = 400;
    private static final int TRIAL_LIMIT = 50;
    private static final double START_LEVEL = 0.81;
    private static final double K = 0.8;
    private static final double STEP = 0.1;

    public static void main(String[] arguments) {
        NodalMesh mesh = column();
        try (Coupling coupling = Engine.onClassPath()
                .setup(mesh, depths(mesh, START_LEVEL))
                .convection("supg", Map.of("tolerance", 1e-12))
                .volume("none", Map.of())
                .start()) {
            Points gauge = coupling.locate(IntStream.range(0, 2 * GAUGE_POINTS)
                    .mapToDouble(i -> i % 2 == 0 ? 0.5 : (i / 2 + 0.5) / GAUGE_POINTS)
                    .toArray());
            System.out.println("time,trials,level,exact");
            for (int step = 0; step < 10; step++) {
                int trials = advance(coupling, mesh, gauge);
                Solution now = coupling.accepted();
                double exact = Math.pow(Math.sqrt(START_LEVEL) - K * now.time() / 2, 2);
                System.out.println(now.time() + "," + trials + "," + now.sharpVolume() + "," + exact);
            }
        }
    }

    /** Tries a step until its velocity agrees with its result, accepts it, and returns the number of trials. */
    private static int advance(Coupling coupling, NodalMesh mesh, Points gauge) {
        double level = level(coupling.accepted(), gauge);
        double speed = K * Math.sqrt(level);
        for (int trials = 1; trials <= TRIAL_LIMIT; trials++) {
            Solution trial = coupling.tryStep(STEP, downwards(mesh, speed), depths(mesh, level - speed * STEP / 2));
            double mean = K * (Math.sqrt(level) + Math.sqrt(level(trial, gauge))) / 2;
            if (Math.abs(mean - speed) < 1e-9) {
                coupling.accept(trial);
                return trials;
            }
            speed = mean;
        }
        throw new IllegalStateException("the step does not converge");
    }

    private static double level(Solution solution, Points gauge) {
        return Arrays.stream(solution.heaviside(gauge)).average().orElseThrow();
    }

    /** Returns the unit square as one column of quadrilaterals, with nodes 2j and 2j + 1 at y = j / ROWS. */
    private static NodalMesh column() {
        double[] coordinates = new double[4 * (ROWS + 1)];
        for (int node = 0; node < 2 * (ROWS + 1); node++) {
            coordinates[2 * node] = node % 2;
            coordinates[2 * node + 1] = (double) (node / 2) / ROWS;
        }
        int[][] cells = new int[ROWS][];
        Arrays.setAll(cells, j -> new int[] {2 * j, 2 * j + 1, 2 * j + 3, 2 * j + 2});
        return Meshes.of(2, coordinates, cells);
    }

    /** Returns φ at the nodes: the depth below a level. */
    private static double[] depths(NodalMesh mesh, double level) {
        return IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> level - mesh.coordinate(node, 1))
                .toArray();
    }

    private static double[] downwards(NodalMesh mesh, double speed) {
        return IntStream.range(0, 2 * mesh.nodeCount())
                .mapToDouble(i -> i % 2 == 0 ? 0 : -speed)
                .toArray();
    }
}

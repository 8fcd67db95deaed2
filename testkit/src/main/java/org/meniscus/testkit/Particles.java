package org.meniscus.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.meniscus.api.space.Probe;

/** The exact shape in the vortex, from particles that are traced back to the initial circle. */
@SuppressWarnings("MutablePublicArray") // formulas, for parameters of variable length
public final class Particles {
    public static final String[] STEADY = {"sin(2*pi*y) * sin(pi*x)^2", "-sin(2*pi*x) * sin(pi*y)^2"};

    private Particles() {}

    /**
     * Returns the area where φ has the wrong sign, from some samples in each direction.
     *
     * @param strength the integral over time of the velocity's amplitude
     */
    public static double mismatch(Rig rig, double strength, int samples) {
        Probe probe = rig.discretization().newProbe();
        double[] phi = rig.phi();
        boolean[] inside = inside(strength, samples);
        int wrong = 0;
        for (int i = 0; i < inside.length; i++) {
            double[] x = sample(i, samples);
            probe.moveTo(x[0], x[1], 0);
            wrong += probe.value(phi) > 0 == inside[i] ? 0 : 1;
        }
        return wrong / (double) inside.length;
    }

    private static final Map<List<Number>, boolean[]> KNOWN = new HashMap<>();

    private static boolean[] inside(double strength, int samples) {
        return KNOWN.computeIfAbsent(List.of(strength, samples), key -> {
            boolean[] inside = new boolean[samples * samples];
            IntStream.range(0, inside.length).parallel().forEach(i -> {
                double[] x = sample(i, samples);
                // A particle stays on its streamline, and those of the circle lie between these two.
                double stream = Math.pow(Math.sin(Math.PI * x[0]) * Math.sin(Math.PI * x[1]), 2);
                if (stream > 0.09 && stream < 0.91) {
                    new DormandPrince853Integrator(1e-9, 1, 1e-7, 1e-7).integrate(new Vortex(), strength, x, 0, x);
                    inside[i] = Math.hypot(x[0] - 0.5, x[1] - 0.75) < 0.15;
                }
            });
            return inside;
        });
    }

    /** The rows are shifted against each other, so that the samples do not line up with the mesh. */
    private static double[] sample(int index, int samples) {
        int row = index / samples;
        return new double[] {(index % samples + row * 0.618034 % 1) / samples, (row + 0.5) / samples};
    }

    private static final class Vortex implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double t, double[] x, double[] u) {
            u[0] = Math.sin(2 * Math.PI * x[1]) * Math.pow(Math.sin(Math.PI * x[0]), 2);
            u[1] = -Math.sin(2 * Math.PI * x[0]) * Math.pow(Math.sin(Math.PI * x[1]), 2);
        }
    }
}

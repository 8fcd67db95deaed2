package org.meniscus.api.step;

/**
 * The volume of φ &gt; 0 that crossed the boundary during a step. Do not write to the arrays.
 *
 * @param entered over all ranks
 * @param left over all ranks
 * @param others the volume of φ ≤ 0 that entered or left, over all ranks
 * @param cells this rank's cell at each side that was crossed
 * @param outflows through each of those sides; negative where more entered than left
 */
public record Crossing(double entered, double left, double others, int[] cells, double[] outflows) {
    /** Nothing crossed. */
    public static final Crossing NONE = new Crossing(0, 0, 0, new int[0], new double[0]);

    /** Returns what left, less what entered. */
    public double outflow() {
        return left - entered;
    }
}

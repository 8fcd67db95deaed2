package org.meniscus.fem.internal.batch;

/**
 * A basis at the points of a batch. Term 0 is the value N, and term 1 + a the derivative along ξ_a. Functions are
 * numbered i and j, points q, lanes l.
 */
interface Tables {
    /** out[q][l] = Σ_i term_i(q) coefficients[i][l] */
    void evaluate(int term, double[] coefficients, double[] out, int lanes);

    /** As {@link #evaluate}, for each derivative. */
    default void differentiate(double[] coefficients, double[][] out, int lanes, Arena arena) {
        for (int direction = 0; direction < out.length; direction++) {
            evaluate(1 + direction, coefficients, out[direction], lanes);
        }
    }

    /** out[i][l] = Σ_q Σ_t term_i(q) factor[q][l] sources[t][q][l], for the terms from a first one on. */
    void integrate(int firstTerm, double[] factor, double[][] sources, double[] out, int lanes, Arena arena);

    /** out[i][j][l] = Σ_q weights[q][l] (Σ_t term_i(q) test[t][q][l]) (Σ_t term_j(q) trial[t][q][l]), over all terms. */
    void form(double[] weights, double[][] test, double[][] trial, double[] out, int lanes, Arena arena);

    /** out[i][j][l] = Σ_q Σ_t term_i(q) term_j(q) weighted[q][l], over the value or over the derivatives. */
    void pair(boolean derivatives, double[] weighted, double[] out, int lanes, Arena arena);
}

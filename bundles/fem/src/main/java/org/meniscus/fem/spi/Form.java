package org.meniscus.fem.spi;

/**
 * ∫ (Σ_t test_t N_t,i) (Σ_t trial_t N_t,j) in cells that share their basis. Term 0 of a function is its value, and the others its two or three derivatives.
 *
 * @param table N, as {@link #table(double[][], int, int)} orders it
 * @param weights at the points, as [q][l]; so is each term of the test and the trial operator
 */
public record Form(double[] table, int functions, int points, double[] weights, double[][] test, double[][] trial) {
    /** The table's entries for one point and four functions, with four terms each. */
    public static final int BLOCK = 16;

    /** Returns the table for terms that are given as [t][i][q]. It is filled up with zeros. */
    public static double[] table(double[][] terms, int functions, int points) {
        double[] table = new double[(functions + 3) / 4 * points * BLOCK];
        for (int t = 0; t < terms.length; t++) {
            for (int entry = 0; entry < functions * points; entry++) {
                table[place(entry / points, entry % points, points) + t] = terms[t][entry];
            }
        }
        return table;
    }

    /** Returns where the table has the terms of function i at point q. */
    public static int place(int i, int q, int points) {
        return (i / 4 * points + q) * BLOCK + i % 4 * 4;
    }

    /** Returns the length of the scratch array that a kernel needs: two stacks for each function and point. */
    public int room() {
        return 2 * Slices.HEIGHT * table.length / 4;
    }

    /** Writes out[i][j][l] for the lanes from one on, in plain Java. */
    public void matrices(int firstLane, int lanes, double[] out) {
        int count = lanes - firstLane;
        if (count == 0) {
            return;
        }
        double[][] tested = new double[functions][count];
        double[][] tried = new double[functions][count];
        double[][] sums = new double[functions * functions][count];
        for (int q = 0; q < points; q++) {
            for (int i = 0; i < functions; i++) {
                apply(test, place(i, q, points), q * lanes + firstLane, tested[i]);
                apply(trial, place(i, q, points), q * lanes + firstLane, tried[i]);
                for (int l = 0; l < count; l++) {
                    tested[i][l] *= weights[q * lanes + firstLane + l];
                }
            }
            for (int pair = 0; pair < sums.length; pair++) {
                addProducts(tested[pair / functions], tried[pair % functions], sums[pair]);
            }
        }
        for (int pair = 0; pair < sums.length; pair++) {
            System.arraycopy(sums[pair], 0, out, pair * lanes + firstLane, count);
        }
    }

    private void apply(double[][] operator, int function, int firstPoint, double[] values) {
        for (int l = 0; l < values.length; l++) {
            values[l] = table[function] * operator[0][firstPoint + l];
        }
        for (int t = 1; t < operator.length; t++) {
            for (int l = 0; l < values.length; l++) {
                values[l] += table[function + t] * operator[t][firstPoint + l];
            }
        }
    }

    private static void addProducts(double[] a, double[] b, double[] sums) {
        for (int l = 0; l < sums.length; l++) {
            sums[l] += a[l] * b[l];
        }
    }
}

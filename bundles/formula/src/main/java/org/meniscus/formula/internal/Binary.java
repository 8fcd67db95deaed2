package org.meniscus.formula.internal;

import java.util.Arrays;

/** The operations on two numbers. Each has a loop of its own, so that the JIT can inline and vectorise it. */
enum Binary {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MOD,
    ATAN2,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL;

    /** Sets the first n entries of out, which may be an operand. */
    void apply(double[] a, double[] b, double[] out, int n) {
        switch (this) {
            case ADD -> {
                for (int i = 0; i < n; i++) out[i] = a[i] + b[i];
            }
            case SUBTRACT -> {
                for (int i = 0; i < n; i++) out[i] = a[i] - b[i];
            }
            case MULTIPLY -> {
                for (int i = 0; i < n; i++) out[i] = a[i] * b[i];
            }
            case DIVIDE -> {
                for (int i = 0; i < n; i++) out[i] = a[i] / b[i];
            }
            case POWER -> {
                for (int i = 0; i < n; i++) out[i] = Math.pow(a[i], b[i]);
            }
            case MOD -> {
                for (int i = 0; i < n; i++) out[i] = floorMod(a[i], b[i]);
            }
            case ATAN2 -> {
                for (int i = 0; i < n; i++) out[i] = Math.atan2(a[i], b[i]);
            }
            case MIN -> {
                for (int i = 0; i < n; i++) out[i] = Math.min(a[i], b[i]);
            }
            case MAX -> {
                for (int i = 0; i < n; i++) out[i] = Math.max(a[i], b[i]);
            }
            case LESS -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] < b[i], a[i], b[i]);
            }
            case AT_MOST -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] <= b[i], a[i], b[i]);
            }
            case GREATER -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] > b[i], a[i], b[i]);
            }
            case AT_LEAST -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] >= b[i], a[i], b[i]);
            }
            case EQUAL -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] == b[i], a[i], b[i]);
            }
            case UNEQUAL -> {
                for (int i = 0; i < n; i++) out[i] = truth(a[i] != b[i], a[i], b[i]);
            }
        }
    }

    /** The same with one right operand for all points; {@code spare} may be overwritten. */
    void apply(double[] a, double b, double[] spare, double[] out, int n) {
        switch (this) {
            case ADD -> {
                for (int i = 0; i < n; i++) out[i] = a[i] + b;
            }
            case MULTIPLY -> {
                for (int i = 0; i < n; i++) out[i] = a[i] * b;
            }
            default -> {
                Arrays.fill(spare, 0, n, b);
                apply(a, spare, out, n);
            }
        }
    }

    private static double floorMod(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    /** A comparison must not turn an undefined value into a plausible one. */
    private static double truth(boolean holds, double a, double b) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }
}

package org.meniscus.formula.internal;

/** The functions of one argument. Each has a loop of its own, so that the JIT can inline and vectorise it. */
enum Unary {
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    EXP,
    LOG,
    LOG10,
    SQRT,
    CBRT,
    ABS,
    SIGN,
    FLOOR,
    CEIL,
    ROUND;

    /** Sets the first n entries of out, which may be the argument. */
    void apply(double[] a, double[] out, int n) {
        switch (this) {
            case SIN -> {
                for (int i = 0; i < n; i++) out[i] = Math.sin(a[i]);
            }
            case COS -> {
                for (int i = 0; i < n; i++) out[i] = Math.cos(a[i]);
            }
            case TAN -> {
                for (int i = 0; i < n; i++) out[i] = Math.tan(a[i]);
            }
            case ASIN -> {
                for (int i = 0; i < n; i++) out[i] = Math.asin(a[i]);
            }
            case ACOS -> {
                for (int i = 0; i < n; i++) out[i] = Math.acos(a[i]);
            }
            case ATAN -> {
                for (int i = 0; i < n; i++) out[i] = Math.atan(a[i]);
            }
            case SINH -> {
                for (int i = 0; i < n; i++) out[i] = Math.sinh(a[i]);
            }
            case COSH -> {
                for (int i = 0; i < n; i++) out[i] = Math.cosh(a[i]);
            }
            case TANH -> {
                for (int i = 0; i < n; i++) out[i] = Math.tanh(a[i]);
            }
            case EXP -> {
                for (int i = 0; i < n; i++) out[i] = Math.exp(a[i]);
            }
            case LOG -> {
                for (int i = 0; i < n; i++) out[i] = Math.log(a[i]);
            }
            case LOG10 -> {
                for (int i = 0; i < n; i++) out[i] = Math.log10(a[i]);
            }
            case SQRT -> {
                for (int i = 0; i < n; i++) out[i] = Math.sqrt(a[i]);
            }
            case CBRT -> {
                for (int i = 0; i < n; i++) out[i] = Math.cbrt(a[i]);
            }
            case ABS -> {
                for (int i = 0; i < n; i++) out[i] = Math.abs(a[i]);
            }
            case SIGN -> {
                for (int i = 0; i < n; i++) out[i] = Math.signum(a[i]);
            }
            case FLOOR -> {
                for (int i = 0; i < n; i++) out[i] = Math.floor(a[i]);
            }
            case CEIL -> {
                for (int i = 0; i < n; i++) out[i] = Math.ceil(a[i]);
            }
            case ROUND -> {
                for (int i = 0; i < n; i++) out[i] = Math.rint(a[i]);
            }
        }
    }
}

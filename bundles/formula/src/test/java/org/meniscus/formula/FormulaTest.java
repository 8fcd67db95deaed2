package org.meniscus.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Field;

class FormulaTest {
    private interface Exact {
        double at(double x, double y, double z, double t);
    }

    private record Sample(String text, Exact exact) {}

    private static void check(String text, Exact exact) {
        for (int size : new int[] {1, 13}) {
            Points points = new Points(size, 7);
            Field field =
                    Formula.field(List.of(Formula.parse("x * t"), Formula.parse(text), Formula.parse("y + t * z")));
            double[][] p = new Points(size, 7).positions;
            for (double t : new double[] {0.3, 0.7, 0.2}) {
                double[][] values = field.at(points.batch(), t);
                for (int i = 0; i < size; i++) {
                    double expected = exact.at(p[0][i], p[1][i], p[2][i], t);
                    assertEquals(expected, values[1][i], 1e-11 * (1 + Math.abs(expected)), text);
                    assertEquals(p[0][i] * t, values[0][i], text);
                }
            }
        }
    }

    @Test
    void functionsAreThoseOfMath() throws ReflectiveOperationException {
        for (String name :
                "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt cbrt abs floor ceil".split(" ", -1)) {
            Points points = new Points(9, 1);
            double[] values = points.values(name + "(2 * x - 1)", 0);
            for (int i = 0; i < points.size(); i++) {
                assertEquals(
                        (double) Math.class.getMethod(name, double.class).invoke(null, 2 * points.positions[0][i] - 1),
                        values[i],
                        1e-15,
                        name);
            }
        }
        check(
                "sign(x - t) + round(9 * y) + ln(z)",
                (x, y, z, t) -> Math.signum(x - t) + Math.rint(9 * y) + Math.log(z));
        check("atan2(y - t, -x) + pow(x, y)", (x, y, z, t) -> Math.atan2(y - t, -x) + Math.pow(x, y));
        check("hypot(x, t, z)", (x, y, z, t) -> Math.hypot(Math.hypot(x, t), z));
        check(
                "x^8 + y^-3 + z^1 + t^0 + x^2.5 + y^9",
                (x, y, z, t) -> Math.pow(x, 8) + Math.pow(y, -3) + z + 1 + Math.pow(x, 2.5) + Math.pow(y, 9));
        check("if(x < t, sqrt(t - x), -y)", (x, y, z, t) -> x < t ? Math.sqrt(t - x) : -y);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2^2|-4",
                "2^3^2|512",
                "2**-1|0.5",
                "8/4/2|1",
                "8-4-2|2",
                "1+2*3|7",
                "--+3|3",
                "1.e1+.5E+1|15",
                "1+1<3|1",
                "2<=2|1",
                "2>2|0",
                "2>=2|1",
                "2==2|1",
                "2!=2|0",
                "mod(-1,3)|2",
                "mod(7,3)|1",
                "min(3,1,2)|1",
                "if(0,1,2)|2",
                "sqrt(-x)<1|NaN",
                "if(log(-1),1,2)|NaN"
            })
    void followsTheRulesOfArithmetic(String text, double expected) {
        assertEquals(expected, new Points(2, 1).values(text, 0)[1]);
    }

    @Property(seed = "20260101", tries = 500)
    void regroupingKeepsTheValue(@ForAll long seed) {
        Sample sample = sample(new Random(seed), 4);
        check(sample.text(), sample.exact());
    }

    private static Sample sample(Random random, int depth) {
        if (depth == 0) {
            return List.of(
                            new Sample("x", (x, y, z, t) -> x),
                            new Sample("y", (x, y, z, t) -> y),
                            new Sample("z", (x, y, z, t) -> z),
                            new Sample("t", (x, y, z, t) -> t),
                            new Sample("0.75", (x, y, z, t) -> 0.75))
                    .get(random.nextInt(5));
        }
        Sample a = sample(random, depth - 1);
        Sample b = sample(random, random.nextInt(depth));
        return switch (random.nextInt(8)) {
            case 0 -> combine("(%s + %s)", a, b, (p, q) -> p + q);
            case 1 -> combine("(t - %s - (x - %s) + x - t)", a, b, (p, q) -> q - p);
            case 2 -> combine("(-%s * %s)", a, b, (p, q) -> -p * q);
            case 3 -> combine("(%s / (t * (2 + sin(%s)) / y) * t / y)", a, b, (p, q) -> p / (2 + Math.sin(q)));
            case 4 -> combine("min(%s, 0.5, %s)", a, b, (p, q) -> Math.min(0.5, Math.min(p, q)));
            case 5 -> combine("max(%s, %s)", a, b, Math::max);
            case 6 -> combine("hypot(%s, %s)", a, b, Math::hypot);
            default -> combine("(cos(%s)^3 - %s)", a, b, (p, q) -> Math.pow(Math.cos(p), 3) - q);
        };
    }

    private static Sample combine(String pattern, Sample a, Sample b, DoubleBinaryOperator operation) {
        return new Sample(
                pattern.formatted(a.text(), b.text()),
                (x, y, z, t) -> operation.applyAsDouble(
                        a.exact().at(x, y, z, t), b.exact().at(x, y, z, t)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cos(pi*t/8) * sin(2*pi*y) * sin(pi*x)^2",
                "-sin(x) * (cos(t) * sin(y)) / (1 + z) * 2",
                "sin(x) - t + cos(y)",
                "hypot(x - 1, t, y)"
            })
    void separableFormulasKeepOneArray(String text) {
        Points points = new Points(5, 1);
        Field field = Formula.field(List.of(Formula.parse(text)));
        for (int step = 0; step < 6; step++) {
            field.at(points.batch(), step);
        }
        assertEquals(1, points.cache.size());
        assertEquals(2, points.positionReads);
    }

    @Test
    void knowsWhetherTimeIsUsed() {
        assertTrue(Formula.parse("x + if(y, 1, sin(t))").dependsOnTime());
        assertFalse(Formula.parse("tan(x) + pi").dependsOnTime());
    }

    @Test
    void longSumsNeedLittleStackAndMemory() {
        Points points = new Points(3, 1);
        double[] values = points.values("0" + "+sin(x)*t".repeat(11_000), 2);
        assertEquals(22_000 * Math.sin(points.positions[0][2]), values[2], 1e-7);
        assertTrue(points.scratchArrays <= 4);
        assertEquals(8, points.cache.size());
    }

    @Test
    void nestingAndLengthAreLimited() {
        Points points = new Points(3, 1);
        assertEquals(1, points.values("max(1,y<t+x*".repeat(100) + "x" + ")".repeat(100), 2)[0]);
        for (String opening : List.of("(", "-", "x^", "sin(")) {
            assertTrue(refusal(opening.repeat(20_000) + "x").contains("nested more than 100 deep"));
        }
        assertEquals("the formula has 100001 characters; the limit is 100000", refusal("x+".repeat(50_000) + "x"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 + sqr(x)|5|the nearest is \"sqrt\"",
                "2*PI|3|the nearest is \"pi\"",
                "2x|2|a product needs",
                "(x + 1|7|found the end",
                "x + * y|5|found \"*\"",
                "0,5|2|with a point",
                "x)|2|found \")\"",
                "''|1|found the end",
                "sin x|5|expected \"(\"",
                "1+min(x)|3|2 or more arguments, not 1",
                "sin(x,y)|1|1 argument, not 2",
                "0<x<1|4|do not chain",
                "1e999|1|too large",
                "x − 1|3|U+2212",
                "1.2.3|4|found \".3\""
            })
    void errorsGiveTheColumnAndTheCause(String text, int column, String cause) {
        String message = refusal(text);
        assertTrue(message.startsWith("column " + column + " of ") && message.contains(cause), message);
    }

    @Test
    void errorsInLaterLinesGiveTheLine() {
        assertTrue(refusal("x +\n  w").startsWith("line 2, column 3 of "));
    }

    private static String refusal(String text) {
        return assertThrows(InputException.class, () -> Formula.parse(text)).getMessage();
    }
}

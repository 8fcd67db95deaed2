package org.meniscus.formula.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.meniscus.formula.internal.Node.Constant;
import org.meniscus.formula.internal.Node.Coordinate;
import org.meniscus.formula.internal.Node.Time;

/** The names that a formula may use. */
final class Vocabulary {
    static final int ANY_NUMBER = Integer.MAX_VALUE;

    static final Map<String, Node> VARIABLES = new TreeMap<>(Map.of(
            "x",
            new Coordinate(0),
            "y",
            new Coordinate(1),
            "z",
            new Coordinate(2),
            "t",
            new Time(),
            "pi",
            new Constant(Math.PI)));

    static final Map<String, Signature> FUNCTIONS = functions();

    /** A function with the least and the most arguments that it takes. */
    record Signature(int least, int most, Function<List<Node>, Node> build) {}

    private Vocabulary() {}

    private static Map<String, Signature> functions() {
        Map<String, Signature> functions = new TreeMap<>();
        for (Unary function : Unary.values()) {
            functions.put(
                    function.name().toLowerCase(Locale.ROOT), new Signature(1, 1, a -> Nodes.call(function, a.get(0))));
        }
        functions.put("ln", new Signature(1, 1, a -> Nodes.call(Unary.LOG, a.get(0))));
        functions.put("atan2", new Signature(2, 2, a -> Nodes.binary(Binary.ATAN2, a.get(0), a.get(1))));
        functions.put("mod", new Signature(2, 2, a -> Nodes.binary(Binary.MOD, a.get(0), a.get(1))));
        functions.put("pow", new Signature(2, 2, a -> Nodes.power(a.get(0), a.get(1))));
        functions.put("if", new Signature(3, 3, a -> Nodes.conditional(a.get(0), a.get(1), a.get(2))));
        functions.put("min", new Signature(2, ANY_NUMBER, a -> Nodes.reduce(Binary.MIN, a)));
        functions.put("max", new Signature(2, ANY_NUMBER, a -> Nodes.reduce(Binary.MAX, a)));
        functions.put("hypot", new Signature(2, ANY_NUMBER, Nodes::hypot));
        return functions;
    }
}

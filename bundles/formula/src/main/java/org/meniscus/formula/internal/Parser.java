package org.meniscus.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.formula.internal.Node.Constant;
import org.meniscus.formula.internal.Node.Link;
import org.meniscus.formula.internal.Tokens.Category;
import org.meniscus.formula.internal.Tokens.Token;
import org.meniscus.formula.internal.Vocabulary.Signature;

/**
 * Reads a formula by recursive descent.
 *
 * <pre>
 * comparison = sum [ comparator sum ]
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = ("+" | "-") signed | atom [ ("^" | "**") signed ]
 * atom       = number | variable | function "(" comparison { "," comparison } ")" | "(" comparison ")"
 * </pre>
 */
public final class Parser {
    private static final int LONGEST = 100_000;
    private static final int DEEPEST = 100;
    private static final Map<String, Binary> SUMS = Map.of("+", Binary.ADD, "-", Binary.SUBTRACT);
    private static final Map<String, Binary> PRODUCTS = Map.of("*", Binary.MULTIPLY, "/", Binary.DIVIDE);
    private static final Map<String, Binary> COMPARATORS = Map.of(
            "<",
            Binary.LESS,
            "<=",
            Binary.AT_MOST,
            ">",
            Binary.GREATER,
            ">=",
            Binary.AT_LEAST,
            "==",
            Binary.EQUAL,
            "!=",
            Binary.UNEQUAL);

    private final Tokens tokens;
    private int depth;

    private final Map<String, Node> variables = new TreeMap<>(Vocabulary.VARIABLES);

    private Parser(String text, List<String> further) {
        IntStream.range(0, further.size()).forEach(i -> variables.put(further.get(i), new Node.Coordinate(3 + i)));
        tokens = new Tokens(text);
    }

    public static Node parse(String text) {
        return parse(text, List.of());
    }

    /** Takes further variables, which count as coordinates after z. */
    public static Node parse(String text, List<String> further) {
        if (text.length() > LONGEST) {
            throw new InputException("the formula has " + text.length() + " characters; the limit is " + LONGEST);
        }
        Parser parser = new Parser(text, further);
        Node root = parser.comparison();
        if (parser.tokens.peek().category() != Category.END) {
            throw parser.afterOperand("an operator");
        }
        return root;
    }

    private Node comparison() {
        Node left = sum();
        Binary comparator = COMPARATORS.get(tokens.peek().text());
        if (comparator == null) {
            return left;
        }
        tokens.take();
        Node right = sum();
        if (COMPARATORS.containsKey(tokens.peek().text())) {
            throw tokens.error(tokens.peek(), "comparisons do not chain; write (a < b) * (b < c)");
        }
        return Nodes.binary(comparator, left, right);
    }

    private Node sum() {
        return chain(SUMS, () -> chain(PRODUCTS, this::signed));
    }

    private Node chain(Map<String, Binary> operations, Supplier<Node> operand) {
        Node first = operand.get();
        List<Link> links = new ArrayList<>();
        Binary operation;
        while ((operation = operations.get(tokens.peek().text())) != null) {
            tokens.take();
            links.add(new Link(operation, operand.get()));
        }
        return Regrouping.chain(first, links);
    }

    /** Every recursion of the grammar passes through here. */
    private Node signed() {
        if (depth++ > DEEPEST) {
            throw tokens.error(tokens.peek(), "brackets, signs and powers are nested more than " + DEEPEST + " deep");
        }
        Node node;
        if (tokens.accept("-")) {
            node = Nodes.negate(signed());
        } else if (tokens.accept("+")) {
            node = signed();
        } else {
            node = atom();
            if (tokens.accept("^") || tokens.accept("**")) {
                node = Nodes.power(node, signed());
            }
        }
        depth--;
        return node;
    }

    private Node atom() {
        Token token = tokens.take();
        if (token.category() == Category.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw tokens.error(token, "the number " + token.shown() + " is too large");
            }
            return new Constant(value);
        }
        if (token.category() == Category.NAME) {
            return named(token);
        }
        if (!token.text().equals("(")) {
            throw tokens.error(token, "expected a number, a name or \"(\", but found " + token.shown());
        }
        Node inner = comparison();
        close();
        return inner;
    }

    private Node named(Token name) {
        Node variable = variables.get(name.text());
        if (variable != null) {
            return variable;
        }
        Signature function = Vocabulary.FUNCTIONS.get(name.text());
        boolean called = tokens.accept("(");
        if (function == null) {
            InputException unknown = called
                    ? Names.unknown("function", name.text(), Vocabulary.FUNCTIONS.keySet())
                    : Names.unknown("variable", name.text(), variables.keySet());
            throw tokens.error(name, String.valueOf(unknown.getMessage()));
        }
        if (!called) {
            throw tokens.error(tokens.peek(), "expected \"(\" after the function " + name.shown());
        }
        return call(name, function);
    }

    private Node call(Token name, Signature function) {
        List<Node> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (tokens.accept(","));
        close();
        if (arguments.size() < function.least() || arguments.size() > function.most()) {
            String wanted = function.least()
                    + (function.most() == Vocabulary.ANY_NUMBER ? " or more" : "")
                    + (function.most() == 1 ? " argument" : " arguments");
            throw tokens.error(name, name.text() + " takes " + wanted + ", not " + arguments.size());
        }
        return function.build().apply(arguments);
    }

    private void close() {
        if (!tokens.accept(")")) {
            throw afterOperand("an operator or \")\"");
        }
    }

    private InputException afterOperand(String expected) {
        Token found = tokens.peek();
        String advice = "";
        if (found.category() == Category.NUMBER
                || found.category() == Category.NAME
                || found.text().equals("(")) {
            advice = "; a product needs \"*\"";
        } else if (found.text().equals(",")) {
            advice = "; decimals are written with a point";
        }
        return tokens.error(found, "expected " + expected + ", but found " + found.shown() + advice);
    }
}

package org.meniscus.formula.internal;

import java.util.List;
import org.meniscus.formula.internal.Node.Call;
import org.meniscus.formula.internal.Node.Chain;
import org.meniscus.formula.internal.Node.Conditional;
import org.meniscus.formula.internal.Node.Constant;
import org.meniscus.formula.internal.Node.Link;
import org.meniscus.formula.internal.Node.WholePower;

/** Builds the parts of a formula, folding constants as it goes. */
final class Nodes {
    private static final int LARGEST_MULTIPLIED_POWER = 8;

    private Nodes() {}

    static Node call(Unary function, Node argument) {
        if (argument instanceof Constant constant) {
            double[] value = {constant.value()};
            function.apply(value, value, 1);
            return new Constant(value[0]);
        }
        return new Call(function, argument, argument.dependence());
    }

    /** Returns the operations in the order given. */
    static Node chain(Node first, List<Link> links) {
        Node head = first;
        int folded = 0;
        while (folded < links.size()
                && head instanceof Constant left
                && links.get(folded).operand() instanceof Constant right) {
            double[] value = {left.value()};
            links.get(folded++).operation().apply(value, new double[] {right.value()}, value, 1);
            head = new Constant(value[0]);
        }
        List<Link> rest = List.copyOf(links.subList(folded, links.size()));
        Dependence dependence =
                rest.stream().map(link -> link.operand().dependence()).reduce(head.dependence(), Dependence::and);
        return rest.isEmpty() ? head : new Chain(head, rest, dependence);
    }

    static Node binary(Binary operation, Node left, Node right) {
        return chain(left, List.of(new Link(operation, right)));
    }

    /** Returns one operation between all of some operands. */
    static Node reduce(Binary operation, List<Node> operands) {
        return Regrouping.chain(
                operands.get(0),
                operands.stream()
                        .skip(1)
                        .map(operand -> new Link(operation, operand))
                        .toList());
    }

    static Node negate(Node operand) {
        return reduce(Binary.MULTIPLY, List.of(operand, new Constant(-1)));
    }

    static Node power(Node base, Node exponent) {
        if (!(base instanceof Constant) && exponent instanceof Constant constant) {
            int whole = (int) Math.abs(constant.value());
            if (whole == Math.abs(constant.value()) && whole >= 1 && whole <= LARGEST_MULTIPLIED_POWER) {
                Node product = whole == 1 ? base : new WholePower(base, whole, base.dependence());
                return constant.value() > 0 ? product : binary(Binary.DIVIDE, new Constant(1), product);
            }
        }
        return binary(Binary.POWER, base, exponent);
    }

    static Node hypot(List<Node> sides) {
        List<Node> squares =
                sides.stream().map(side -> power(side, new Constant(2))).toList();
        return call(Unary.SQRT, reduce(Binary.ADD, squares));
    }

    static Node conditional(Node condition, Node then, Node otherwise) {
        if (condition instanceof Constant constant && !Double.isNaN(constant.value())) {
            return constant.value() != 0 ? then : otherwise;
        }
        return new Conditional(
                condition,
                then,
                otherwise,
                condition.dependence().and(then.dependence()).and(otherwise.dependence()));
    }
}

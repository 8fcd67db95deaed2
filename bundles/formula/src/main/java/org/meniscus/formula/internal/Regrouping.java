package org.meniscus.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.meniscus.formula.internal.Node.Chain;
import org.meniscus.formula.internal.Node.Constant;
import org.meniscus.formula.internal.Node.Link;

/**
 * Reorders a sum, product, minimum or maximum over both space and time, so that all that depends on the position alone
 * is one operand, and all that is the same at each point is another: f(t) g(x) h(y) becomes (g h) f.
 */
final class Regrouping {
    private Regrouping() {}

    /** Returns a chain of operations of one family, such as + and −. */
    static Node chain(Node first, List<Link> links) {
        Node written = Nodes.chain(first, links);
        if (links.isEmpty() || written.dependence() != Dependence.BOTH) {
            return written;
        }
        Binary family = family(links.get(0).operation());
        List<Link> operands = new ArrayList<>();
        flatten(new Link(family, written), operands);

        List<Link> groups = new ArrayList<>();
        addGroup(groups, family, operands, dependence -> dependence == Dependence.SPACE);
        operands.stream()
                .filter(link -> link.operand().dependence() == Dependence.BOTH)
                .forEach(groups::add);
        addGroup(groups, family, operands, dependence -> !dependence.onSpace());
        return join(family, groups);
    }

    /** Opens the brackets of a (b / c) where they hold both space and time. */
    private static void flatten(Link link, List<Link> operands) {
        Binary family = family(link.operation());
        if (link.operand() instanceof Chain chain
                && chain.dependence() == Dependence.BOTH
                && family(chain.links().get(0).operation()) == family) {
            flatten(new Link(link.operation(), chain.first()), operands);
            for (Link inner : chain.links()) {
                Binary operation = link.operation() == family ? inner.operation() : inverse(inner.operation());
                flatten(new Link(operation, inner.operand()), operands);
            }
        } else {
            operands.add(link);
        }
    }

    private static void addGroup(List<Link> groups, Binary family, List<Link> operands, Predicate<Dependence> member) {
        List<Link> group = operands.stream()
                .filter(link -> member.test(link.operand().dependence()))
                .toList();
        if (!group.isEmpty()) {
            groups.add(new Link(family, join(family, group)));
        }
    }

    /** Where the first operand is subtracted or divides, the chain starts from 0 or 1. */
    private static Node join(Binary family, List<Link> links) {
        if (links.get(0).operation() == family) {
            return Nodes.chain(links.get(0).operand(), links.subList(1, links.size()));
        }
        return Nodes.chain(new Constant(family == Binary.ADD ? 0 : 1), links);
    }

    private static Binary family(Binary operation) {
        return operation == Binary.SUBTRACT || operation == Binary.DIVIDE ? inverse(operation) : operation;
    }

    private static Binary inverse(Binary operation) {
        return switch (operation) {
            case ADD -> Binary.SUBTRACT;
            case SUBTRACT -> Binary.ADD;
            case MULTIPLY -> Binary.DIVIDE;
            case DIVIDE -> Binary.MULTIPLY;
            default -> throw new IllegalArgumentException(operation + " has no inverse");
        };
    }
}

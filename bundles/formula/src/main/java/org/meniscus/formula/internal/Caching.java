package org.meniscus.formula.internal;

import java.util.ArrayList;
import java.util.List;
import org.meniscus.formula.internal.Node.Call;
import org.meniscus.formula.internal.Node.Chain;
import org.meniscus.formula.internal.Node.Conditional;
import org.meniscus.formula.internal.Node.Coordinate;
import org.meniscus.formula.internal.Node.Kept;
import org.meniscus.formula.internal.Node.Link;
import org.meniscus.formula.internal.Node.WholePower;

/** Marks the largest parts of a formula that depend on the position alone, to be computed once. */
public final class Caching {
    /** Each costs 8 bytes a point, so a long series must not keep all of its terms. */
    private static final int MOST_KEPT_PARTS = 8;

    private int kept;

    private Caching() {}

    public static Node plan(Node root) {
        return new Caching().mark(root);
    }

    private Node mark(Node node) {
        if (kept == MOST_KEPT_PARTS || !node.dependence().onSpace() || node instanceof Coordinate) {
            return node;
        }
        if (node instanceof Call call && node.dependence().onTime()) {
            return Nodes.call(call.function(), mark(call.argument()));
        }
        if (node instanceof WholePower power && node.dependence().onTime()) {
            return new WholePower(mark(power.base()), power.exponent(), power.dependence());
        }
        if (node instanceof Conditional choice && node.dependence().onTime()) {
            return Nodes.conditional(mark(choice.condition()), mark(choice.then()), mark(choice.otherwise()));
        }
        if (node instanceof Chain chain && node.dependence().onTime()) {
            Node first = mark(chain.first());
            List<Link> links = new ArrayList<>();
            for (Link link : chain.links()) {
                links.add(new Link(link.operation(), mark(link.operand())));
            }
            return Nodes.chain(first, links);
        }
        kept++;
        return new Kept(node, new Object());
    }
}

package org.meniscus.formula.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.space.Locations;
import org.meniscus.formula.internal.Node.Call;
import org.meniscus.formula.internal.Node.Chain;
import org.meniscus.formula.internal.Node.Conditional;
import org.meniscus.formula.internal.Node.Constant;
import org.meniscus.formula.internal.Node.Coordinate;
import org.meniscus.formula.internal.Node.Kept;
import org.meniscus.formula.internal.Node.Link;
import org.meniscus.formula.internal.Node.WholePower;

/**
 * Evaluates formulas at the points of one batch. The scratch arrays form a stack: a part at some level may write to
 * that level and those above it, so their number follows the nesting of a formula and not its length.
 */
public final class Evaluation {
    private final Locations batch;
    private final double time;
    private final boolean isLasting;
    private final List<double[]> stack = new ArrayList<>();
    private double @Nullable [][] positions;

    /** Takes whether the same points will be asked for again. */
    public Evaluation(Locations batch, double time, boolean isLasting) {
        this.isLasting = isLasting;
        this.batch = batch;
        this.time = time;
    }

    public double[][] components(List<Node> roots) {
        double[][] components = new double[roots.size()][];
        for (int level = 0; level < components.length; level++) {
            components[level] = values(roots.get(level), level, batch.size());
        }
        return components;
    }

    /** Returns the values at the first n points, in the array of a level or in one that must not be written to. */
    private double[] values(Node node, int level, int n) {
        if (node instanceof Kept kept) {
            return kept(kept, level, n);
        }
        if (node instanceof Coordinate coordinate) {
            if (positions == null) {
                positions = batch.positions();
            }
            return positions[coordinate.axis()];
        }
        double[] out = array(level);
        if (n > 1 && !node.dependence().onSpace()) {
            Arrays.fill(out, 0, n, scalar(node, level));
        } else if (node instanceof Call call) {
            call.function().apply(values(call.argument(), level, n), out, n);
        } else if (node instanceof Chain chain) {
            chain(chain, level, n);
        } else if (node instanceof WholePower power) {
            power(power, level, n);
        } else if (node instanceof Conditional conditional) {
            choose(conditional, level, n);
        } else {
            out[0] = node instanceof Constant constant ? constant.value() : time;
        }
        return out;
    }

    private double scalar(Node node, int level) {
        return values(node, level, 1)[0];
    }

    private void chain(Chain chain, int level, int n) {
        double[] out = array(level);
        double[] left = values(chain.first(), level, n);
        for (Link link : chain.links()) {
            if (link.operand().dependence().onSpace()) {
                link.operation().apply(left, values(link.operand(), level + 1, n), out, n);
            } else {
                link.operation().apply(left, scalar(link.operand(), level + 1), array(level + 1), out, n);
            }
            left = out;
        }
    }

    private void power(WholePower power, int level, int n) {
        double[] out = array(level);
        double[] base = values(power.base(), level + 1, n);
        for (int factors = 1; factors < power.exponent(); factors++) {
            Binary.MULTIPLY.apply(factors == 1 ? base : out, base, out, n);
        }
    }

    private void choose(Conditional conditional, int level, int n) {
        double[] out = array(level);
        double[] condition = values(conditional.condition(), level, n);
        double[] then = values(conditional.then(), level + 1, n);
        double[] otherwise = values(conditional.otherwise(), level + 2, n);
        for (int i = 0; i < n; i++) {
            double chosen = condition[i] != 0 ? then[i] : otherwise[i];
            out[i] = Double.isNaN(condition[i]) ? Double.NaN : chosen;
        }
    }

    /** A field that may be used only once, like the initial φ, keeps its values from the second visit on. */
    private double[] kept(Kept kept, int level, int n) {
        Store store = batch.cached(kept.key(), Store.class, Store::new);
        double[] values = store.values;
        if (values == null) {
            values = values(kept.part(), level, n);
            if (isLasting || store.visited) {
                store.values = Arrays.copyOf(values, n);
            }
            store.visited = true;
        }
        return values;
    }

    private double[] array(int level) {
        while (stack.size() <= level) {
            stack.add(batch.scratch());
        }
        return stack.get(level);
    }

    private static final class Store {
        volatile boolean visited;
        volatile double @Nullable [] values;
    }
}

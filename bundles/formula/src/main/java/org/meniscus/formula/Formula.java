package org.meniscus.formula;

import java.util.List;
import org.meniscus.api.input.GivenFunction;
import org.meniscus.api.space.PointField;
import org.meniscus.formula.internal.Caching;
import org.meniscus.formula.internal.Evaluation;
import org.meniscus.formula.internal.Node;
import org.meniscus.formula.internal.Parser;

/** A number given by a formula in x, y, z and t. Immutable, and safe to use from several threads. */
public final class Formula {
    private final String text;
    private final Node root;

    private Formula(String text, Node root) {
        this.text = text;
        this.root = root;
    }

    /**
     * Reads a formula.
     *
     * @throws org.meniscus.api.InputException with the column and the cause, if the text is not a formula
     */
    public static Formula parse(String text) {
        return new Formula(text, Caching.plan(Parser.parse(text)));
    }

    /** Returns the field that has some formulas as its components. */
    public static PointField field(List<Formula> components) {
        return field(components, false);
    }

    /** As {@link #field}, for one that every step asks for. */
    public static PointField lastingField(List<Formula> components) {
        return field(components, true);
    }

    private static PointField field(List<Formula> components, boolean isLasting) {
        List<Node> roots = components.stream().map(formula -> formula.root).toList();
        return (batch, time) -> new Evaluation(batch, time, isLasting).components(roots);
    }

    /** Reads a formula that may use some further variables, as {@link #parse} does. */
    public static GivenFunction function(String text, List<String> variables) {
        List<Node> root = List.of(Parser.parse(text, variables));
        return (columns, time) -> new Evaluation(new Columns(columns), time, false).components(root)[0].clone();
    }

    /** Returns whether the formula uses t. */
    public boolean dependsOnTime() {
        return root.dependence().onTime();
    }

    /** Returns the text that was read. */
    @Override
    public String toString() {
        return text;
    }
}

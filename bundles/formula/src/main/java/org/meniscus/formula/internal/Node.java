package org.meniscus.formula.internal;

import java.util.List;

/** A part of a formula. */
public sealed interface Node {
    Dependence dependence();

    record Constant(double value) implements Node {
        @Override
        public Dependence dependence() {
            return Dependence.NONE;
        }
    }

    record Time() implements Node {
        @Override
        public Dependence dependence() {
            return Dependence.TIME;
        }
    }

    record Coordinate(int axis) implements Node {
        @Override
        public Dependence dependence() {
            return Dependence.SPACE;
        }
    }

    record Call(Unary function, Node argument, Dependence dependence) implements Node {}

    /** A power of 2 or more, done by multiplying. */
    record WholePower(Node base, int exponent, Dependence dependence) implements Node {}

    /** Operations from left to right. A long sum is one chain, so the depth of a tree is that of its brackets. */
    record Chain(Node first, List<Link> links, Dependence dependence) implements Node {}

    /** An operation of a chain with its right operand. */
    record Link(Binary operation, Node operand) {}

    record Conditional(Node condition, Node then, Node otherwise, Dependence dependence) implements Node {}

    /** A part that depends on the position alone, and whose values a batch keeps under a key. */
    record Kept(Node part, Object key) implements Node {
        @Override
        public Dependence dependence() {
            return Dependence.SPACE;
        }
    }
}

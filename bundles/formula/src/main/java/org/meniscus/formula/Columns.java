package org.meniscus.formula;

import org.meniscus.api.space.Locations;

/** Points that are given by the values of a formula's variables alone. */
record Columns(double[][] positions) implements Locations {
    @Override
    public double[] values(double[] field) {
        throw new UnsupportedOperationException("a formula reads no field");
    }
}

package org.meniscus.formula;

import java.util.function.Supplier;
import org.meniscus.api.space.Locations;

/** Points that are given by the values of a formula's variables alone. */
record Columns(double[][] positions) implements Locations {
    @Override
    public int size() {
        return positions[0].length;
    }

    @Override
    public double[] values(double[] field) {
        throw new UnsupportedOperationException("a formula reads no field");
    }

    @Override
    public double[] scratch() {
        return new double[size()];
    }

    @Override
    public double[][] scratch(int components) {
        return new double[components][size()];
    }

    @Override
    public <T> T cached(Object key, Class<T> type, Supplier<T> compute) {
        return compute.get();
    }
}

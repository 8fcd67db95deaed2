package org.meniscus.fem.internal.batch;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Operator;
import org.meniscus.fem.spi.Kernels;

/** One visit of a group. */
public final class GroupBatch implements Batch {
    private final Group group;
    final GroupData data;
    final Kernels kernels;
    final Arena arena;

    /** The visit that gathers and scatters: this one, or that of which this has the centroids. */
    private final GroupBatch whole;

    private final int lanes;
    private final int size;
    private final int functions;
    private final int dimension;
    // The field whose coefficients were gathered last: values and gradients are often asked for together.
    private double @Nullable [] gatheredField;
    private double @Nullable [] gathered;
    SharedValues.@Nullable Evaluated evaluated;
    private double @Nullable [][] positions;
    private double @Nullable [] weights;

    GroupBatch(Group group, GroupData data, Kernels kernels, Arena arena) {
        this(group, data, kernels, arena, null);
    }

    private GroupBatch(Group group, GroupData data, Kernels kernels, Arena arena, @Nullable GroupBatch whole) {
        this.whole = whole == null ? this : whole;
        this.group = group;
        this.data = data;
        this.kernels = kernels;
        this.arena = arena;
        lanes = group.lanes;
        size = lanes * group.points;
        functions = group.functions;
        dimension = group.shape.dimension();
    }

    int site(int lane) {
        return group.sites[lane];
    }

    /** Returns the same visit with only the cells' centroids, if they are straight linear simplices; else this. */
    public Batch atCentroids() {
        GroupData reduced = data.atCentroids();
        return reduced == null ? this : new GroupBatch(reduced.group, reduced, kernels, arena, this);
    }

    /** Returns values at the points as their means around those of {@link #atCentroids}. */
    public double[] means(double[] values) {
        SharedTables tables = group.sharedTables;
        if (tables == null || data.centroids() == null) {
            return values;
        }
        double[] means = arena.take(lanes);
        kernels.contract(tables.shares, 1, group.points, null, values, means, lanes, false);
        return means;
    }

    /** Returns a · b, for an a that repeats after some points. */
    public double[] dot(double[][] a, int period, double[][] b) {
        double[] products = scratch();
        kernels.transform(a, period, b, products, size);
        return products;
    }

    public double largestSize(double[] values) {
        return kernels.largestSize(values, 0, size);
    }

    @Override
    public int index() {
        return group.index;
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public int points() {
        return group.points;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public CellShape shape() {
        return group.shape;
    }

    @Override
    public int[] cells() {
        return group.cells;
    }

    @Override
    public int functions() {
        return functions;
    }

    @Override
    public int[] dofs() {
        return data.dofs();
    }

    @Override
    public double[] scratch() {
        return arena.take(size);
    }

    @Override
    public double[][] scratch(int components) {
        return arena.take(components, size);
    }

    @Override
    public double[] constant(double value) {
        double[] values = scratch();
        Arrays.fill(values, 0, size, value);
        return values;
    }

    @Override
    public <T> T cached(Object key, Class<T> type, Supplier<T> compute) {
        Object[] cache = group.cache;
        for (int i = 0; i < cache.length; i += 2) {
            if (cache[i] == key) {
                return type.cast(cache[i + 1]);
            }
        }
        T value = compute.get();
        Object[] longer = Arrays.copyOf(group.cache, group.cache.length + 2);
        longer[longer.length - 2] = key;
        longer[longer.length - 1] = value;
        group.cache = longer;
        return value;
    }

    @Override
    public double[] values(double[] field) {
        double[] values = scratch();
        data.tables().evaluate(0, whole.gather(field), values, lanes);
        return values;
    }

    @Override
    public double[][] gradients(double[] field) {
        double[][] gradients = scratch(dimension);
        data.tables().differentiate(whole.gather(field), gradients, lanes, arena);
        return gradients;
    }

    @Override
    public double[] lengths(double[][] vectors) {
        double[] lengths = dot(vectors, vectors);
        for (int p = 0; p < size; p++) {
            lengths[p] = Math.sqrt(lengths[p]);
        }
        return lengths;
    }

    @Override
    public double[] quotient(double[] a, double[] b) {
        double[] quotients = scratch();
        for (int p = 0; p < size; p++) {
            quotients[p] = a[p] / b[p];
        }
        return quotients;
    }

    @Override
    public double[] dot(double[][] a, double[][] b) {
        return dot(a, size, b);
    }

    @Override
    public double[][] scaled(double[] factor, double[][] vectors) {
        double[][] scaled = new double[vectors.length][];
        for (int i = 0; i < vectors.length; i++) {
            scaled[i] = times(factor, vectors[i]);
        }
        return scaled;
    }

    @Override
    public double[] referencePoint(int point) {
        return group.rules[point % lanes].point(point / lanes);
    }

    @Override
    public double[][] positions() {
        if (positions == null) {
            positions = data.positions();
        }
        return positions;
    }

    @Override
    public double[] weights() {
        if (weights == null) {
            Metric metric = data.metric();
            weights = metric.ruleWeights().length > 0 ? arena.weights(metric, kernels) : metric.weights();
        }
        return weights;
    }

    @Override
    public double measure() {
        if (Double.isNaN(group.measure)) {
            group.measure = integral(constant(1));
        }
        return group.measure;
    }

    @Override
    public double least(double[] field) {
        return extreme(field, -1);
    }

    @Override
    public double greatest(double[] field) {
        return extreme(field, 1);
    }

    private double extreme(double[] field, double sign) {
        return sign * kernels.largest(field, sign, data.stretches());
    }

    @Override
    public double integral(double[] values) {
        return kernels.dot(weights(), values, 0, size);
    }

    @Override
    public double[][] normals() {
        double[][] normals = data.metric().normals();
        if (normals.length == 0) {
            throw new IllegalStateException("only the boundary has normals");
        }
        return normals;
    }

    @Override
    public double[][] toReference(double[][] vectors) {
        Metric metric = data.metric();
        double[][] reference = scratch(dimension);
        for (int direction = 0; direction < dimension; direction++) {
            kernels.transform(metric.inverse()[direction], metric.period(), vectors, reference[direction], size);
        }
        return reference;
    }

    @Override
    public double[][] toPhysical(double[][] gradients) {
        Metric metric = data.metric();
        double[][] physical = scratch(metric.inverse()[0].length);
        double[][] column = new double[dimension][];
        for (int axis = 0; axis < physical.length; axis++) {
            for (int direction = 0; direction < dimension; direction++) {
                column[direction] = metric.inverse()[direction][axis];
            }
            kernels.transform(column, metric.period(), gradients, physical[axis], size);
        }
        return physical;
    }

    @Override
    public void addSource(double[] vector, double[] source) {
        addTerms(vector, weights(), 0, new double[][] {source});
    }

    @Override
    public void addLoad(double[] vector, double[] source, double[][] flux) {
        addTerms(vector, weights(), 0, terms(source, flux));
    }

    @Override
    public void addFlux(double[] vector, double[] coefficient, double[][] flux) {
        addTerms(vector, times(weights(), coefficient), 1, flux);
    }

    @Override
    public void addLoad(double[] vector, Operator test, double[] source) {
        addTerms(vector, times(weights(), source), 0, terms(test.value(), test.gradient()));
    }

    /** Adds Σ factor · term over the points, with the value of each function for term 0, and its derivatives for the others. */
    private void addTerms(double[] vector, double[] factor, int firstTerm, double[][] terms) {
        Tables tables = data.tables();
        int mark = arena.mark();
        double[] integrals = arena.take(functions * lanes);
        tables.integrate(firstTerm, factor, terms, integrals, lanes, arena);
        whole.scatter(integrals, vector);
        arena.release(mark);
    }

    @Override
    public double[] mass(double[] coefficient) {
        return pair(false, coefficient);
    }

    @Override
    public double[] diffusion(double[] coefficient) {
        return pair(true, coefficient);
    }

    @Override
    public double[] product(double[] s, double[][] a, double[] r, double[][] b) {
        Tables tables = data.tables();
        double[] matrices = arena.take(functions * functions * lanes);
        int mark = arena.mark();
        tables.form(weights(), terms(s, a), terms(r, b), matrices, lanes, arena);
        arena.release(mark);
        return matrices;
    }

    private double[] pair(boolean derivatives, double[] coefficient) {
        Tables tables = data.tables();
        double[] matrices = arena.take(functions * functions * lanes);
        int mark = arena.mark();
        tables.pair(derivatives, times(weights(), coefficient), matrices, lanes, arena);
        arena.release(mark);
        return matrices;
    }

    private double[][] terms(double[] value, double[][] derivatives) {
        double[][] terms = new double[1 + dimension][];
        terms[0] = value;
        System.arraycopy(derivatives, 0, terms, 1, dimension);
        return terms;
    }

    private double[] times(double[] a, double[] b) {
        return dot(new double[][] {a}, new double[][] {b});
    }

    double[] gather(double[] field) {
        int[] dofs = dofs();
        double[] coefficients = gathered == null ? arena.take(dofs.length) : gathered;
        if (field != gatheredField) {
            kernels.gather(data.places(), field, coefficients);
            gathered = coefficients;
            gatheredField = field;
        }
        return coefficients;
    }

    private void scatter(double[] integrals, double[] vector) {
        kernels.add(data.places(), integrals, vector);
        gatheredField = null;
        evaluated = null;
    }
}

package org.meniscus.fem.internal.batch;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Places;

/** What lasts of a batch between visits: its cells, their rules, and what has been derived from them. */
final class Group {
    final int[] sites;
    final int[] cells;
    final Rule[] rules;
    final CellShape shape;
    final int functions;

    /** These two spare a visit the misses of the cache that the arrays would cost. */
    final int lanes;

    final int points;

    /** Null where the lanes differ. */
    final @Nullable SharedTables sharedTables;

    final @Nullable SharedTables sharedGeometry;

    int index;
    int @Nullable [] dofs;

    @Nullable
    LaneTables laneTables;

    @Nullable
    Metric metric;

    @Nullable
    Places places;

    /** The start and the end of each stretch of unknowns that the cells have. */
    int @Nullable [] stretches;

    /** The same cells with one point in each. */
    @Nullable
    Group centroids;

    double measure = Double.NaN;

    /** Keys and values in turn. */
    Object[] cache = {};

    Group(
            int[] sites,
            int[] cells,
            Rule[] rules,
            Basis first,
            @Nullable SharedTables sharedTables,
            @Nullable SharedTables sharedGeometry) {
        this.sites = sites;
        this.cells = cells;
        this.rules = rules;
        this.sharedTables = sharedTables;
        this.sharedGeometry = sharedGeometry;
        shape = first.shape();
        functions = first.size();
        lanes = cells.length;
        points = rules[0].size();
    }
}

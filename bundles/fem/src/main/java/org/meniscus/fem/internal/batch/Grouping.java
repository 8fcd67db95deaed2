package org.meniscus.fem.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Space;
import org.meniscus.fem.internal.layout.Layout;
import org.meniscus.fem.internal.reference.Rule;
import org.meniscus.fem.spi.Kernels;

/** Sorts <em>sites</em>, each a cell and a rule, into batches. */
final class Grouping {
    /** Fewer like sites than this do not fill a vector, and are pooled with others of their size. */
    private static final int FEWEST_SHARING = 8;

    private static final int MOST_LANES = 256;
    /** The entries of a batch's largest array, chosen so that a visit stays within the cache. */
    private static final int ENTRIES = 4096;

    /** Sites that fill this many batches get ones of twice the size. Those cost less a cell, and are still small beside the mesh. */
    private static final int MANY_BATCHES = 16;

    private record Likeness(Basis basis, Basis geometry, Rule rule) {
        /** A record's own comparison is slow until it is fully compiled. */
        boolean is(Basis otherBasis, Basis otherGeometry, Rule otherRule) {
            return rule.equals(otherRule) && basis.equals(otherBasis) && geometry.equals(otherGeometry);
        }

        Size size() {
            return new Size(basis.shape(), basis.size(), geometry.size(), rule.size());
        }
    }

    private record Size(CellShape shape, int functions, int geometryFunctions, int points) {
        int lanes(int sites) {
            int fitting = Integer.highestOneBit(ENTRIES / (functions * Math.max(points, functions)));
            return Math.max(
                    FEWEST_SHARING, Math.min(MOST_LANES, sites < MANY_BATCHES * fitting ? fitting : 2 * fitting));
        }
    }

    private record Tabulated(Basis basis, Rule rule) {}

    private final Layout layout;
    private final Space space;
    private final Kernels kernels;
    private final boolean lasting;
    private final int[] cells;
    private final IntFunction<Rule> rules;
    private final Map<Tabulated, SharedTables> tables = new ConcurrentHashMap<>();

    /** Takes whether the batches last, and should therefore have their lanes in runs. */
    Grouping(Layout layout, Kernels kernels, int[] cells, IntFunction<Rule> rules, boolean lasting) {
        this.layout = layout;
        this.lasting = lasting;
        space = layout.space();
        this.kernels = kernels;
        this.cells = cells;
        this.rules = rules;
    }

    /** Returns the batches of some sites. May be called from several threads. */
    Group[] group(int[] sites) {
        Map<Likeness, IntStream.Builder> alike = new LinkedHashMap<>();
        Likeness last = null;
        IntStream.Builder members = IntStream.builder();
        for (int site : sites) {
            Basis basis = space.basis(cells[site]);
            Basis geometry = space.geometry(cells[site]);
            Rule rule = rules.apply(site);
            if (last == null || !last.is(basis, geometry, rule)) {
                last = new Likeness(basis, geometry, rule);
                members = alike.computeIfAbsent(last, key -> IntStream.builder());
            }
            members.add(site);
        }
        List<Group> groups = new ArrayList<>();
        Map<Size, IntStream.Builder> pools = new LinkedHashMap<>();
        alike.forEach((likeness, builder) -> {
            int[] like = builder.build().toArray();
            if (like.length >= FEWEST_SHARING || alike.size() == 1) {
                split(
                        like,
                        likeness.size(),
                        shared(likeness.basis, likeness.rule),
                        shared(likeness.geometry, likeness.rule),
                        groups);
            } else {
                Arrays.stream(like).forEach(pools.computeIfAbsent(likeness.size(), key -> IntStream.builder()));
            }
        });
        pools.forEach((size, pool) -> split(pool.build().toArray(), size, null, null, groups));
        return groups.toArray(Group[]::new);
    }

    private SharedTables shared(Basis basis, Rule rule) {
        return tables.computeIfAbsent(new Tabulated(basis, rule), key -> new SharedTables(basis, rule, kernels));
    }

    private void split(
            int[] sites, Size size, @Nullable SharedTables basis, @Nullable SharedTables geometry, List<Group> groups) {
        int lanes = size.lanes(sites.length);
        int[] ordered = lasting ? new Tiling(layout, cells).ordered(sites, lanes) : sites;
        for (int first = 0; first < sites.length; first += lanes) {
            int[] own = Arrays.copyOfRange(ordered, first, Math.min(sites.length, first + lanes));
            int[] ownCells = new int[own.length];
            Rule[] ownRules = new Rule[own.length];
            for (int lane = 0; lane < own.length; lane++) {
                ownCells[lane] = cells[own[lane]];
                ownRules[lane] = rules.apply(own[lane]);
            }
            groups.add(new Group(own, ownCells, ownRules, space.basis(ownCells[0]), basis, geometry));
        }
    }
}

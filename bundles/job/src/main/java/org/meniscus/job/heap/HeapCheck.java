package org.meniscus.job.heap;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.meniscus.api.InputException;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.mesh.SplineMesh;
import org.meniscus.casefile.Case;
import org.meniscus.casefile.MeshSource;
import org.meniscus.engine.Catalog;
import org.meniscus.engine.Kind;
import org.meniscus.fem.spi.Ranks;

/**
 * Refuses a case whose {@link Footprint} exceeds the heap. A mesh or a space can be too large to make at all, so there
 * is a check before each of them, from what is known by then, and one after.
 */
public record HeapCheck(Case setup, long heapBytes) {
    private static final String REFINE = "refine";
    private static final double GIB = 1 << 30;

    /** The heap to advise, over the estimate: room for caches and for the garbage collector. */
    private static final double HEADROOM = 2;

    public HeapCheck(Case setup, Ranks ranks) {
        this(setup, Runtime.getRuntime().maxMemory() * ranks.size());
    }

    /** Loads the mesh of the case. */
    public Mesh loadMesh(Catalog catalog, Consumer<String> warnings) {
        MeshSource source = setup.mesh();
        Map<String, Object> keys = source.choice().settings().asMap();
        if (source.choice().name().equals(MeshSource.DEFAULT_GENERATOR)
                && keys.get("cells") instanceof List<?> counts
                && (counts.size() == 2 || counts.size() == 3)) {
            boolean simplex = Objects.equals(keys.get("simplex"), true);
            double cells = simplex ? (counts.size() == 2 ? 2 : 6) : 1;
            for (Object count : counts) {
                cells *= ((Number) count).doubleValue();
            }
            requireRoom(cells, counts.size(), simplex);
        } else if (source.file().isPresent()
                && keys.get(REFINE) instanceof Integer halvings
                && halvings > 0
                && unrefined(catalog) instanceof SplineMesh coarse) {
            requireRoom(
                    coarse.cellCount() * Math.pow(2, (double) halvings * coarse.dimension()),
                    coarse.dimension(),
                    false);
        }
        Mesh mesh = source.load(catalog, warnings);
        requireRoom(
                mesh.cellCount(),
                mesh.dimension(),
                mesh instanceof NodalMesh nodal
                        && Footprint.sample(mesh.cellCount())
                                .anyMatch(cell -> !nodal.shape(cell).isTensorProduct()));
        return mesh;
    }

    private Mesh unrefined(Catalog catalog) {
        MeshSource source = setup.mesh();
        String reader = source.choice().name();
        Map<String, Object> keys = new HashMap<>(source.choice().settings().asMap());
        keys.remove(REFINE);
        return source.with(Settings.of(catalog.get(Kind.MESH_READER, reader).parameters(), keys))
                .load(catalog, warning -> {});
    }

    private void requireRoom(double cells, int dimension, boolean simplex) {
        int degree = setup.space().settings().asMap().get("degree") instanceof Integer given ? given : 1;
        requireRoom(Footprint.atLeast(cells, dimension, simplex, degree));
    }

    public void requireRoom(Footprint footprint) {
        double bytes = footprint.bytes(!setup.output().observers().isEmpty());
        if (bytes > heapBytes) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: %.0f cells with %.0f functions each need an estimated %s of memory or more, but the heap has %s;"
                            + " use a coarser mesh or a lower degree, or, on a machine that has the memory, raise the"
                            + " heap: MENISCUS_JAVA_OPTS=-Xmx%.0fg",
                    setup.file(),
                    footprint.cells(),
                    footprint.functions(),
                    words(bytes),
                    words((double) heapBytes),
                    Math.ceil(HEADROOM * bytes / GIB)));
        }
    }

    private static String words(double bytes) {
        return bytes < GIB
                ? String.format(Locale.ROOT, "%.0f MiB", bytes / GIB * 1024)
                : String.format(Locale.ROOT, "%.1f GiB", bytes / GIB);
    }
}

package org.meniscus.api.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;

/** NURBS patches that meet side to side. Its cells are their knot spans: patch by patch, the first direction fastest. */
public final class SplineMesh implements Mesh {
    private static final int CELL_LIMIT = 250_000_000;

    /**
     * Two sides that are one. Patches count from 0; side 2a is where direction a starts and side 2a + 1 where it ends.
     * Both may belong to one patch. How they are turned against each other is found from their control points.
     */
    public record Joint(int patch, int side, int otherPatch, int otherSide) {}

    private final List<Patch> patches;
    private final List<Seam> seams;
    private final int refinements;
    private final int cellCount;
    private final int ambientDimension;
    private volatile @Nullable Lattices corners;

    /**
     * Makes a mesh.
     *
     * @param refinements how often each knot span is halved. A space does this after it has raised the degree, so that
     *     the new knots have the highest continuity
     * @throws InputException if the two sides of a joint differ in their knots or control points
     */
    public SplineMesh(List<Patch> patches, List<Joint> joints, int refinements) {
        if (patches.isEmpty()
                || patches.stream()
                                .map(patch -> patch.knots().size())
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException("a mesh needs at least one patch, and all of one dimension");
        }
        this.patches = List.copyOf(patches);
        this.refinements = refinements;
        double cells = patches.stream()
                .mapToDouble(patch -> patch.knots().stream()
                        .mapToDouble(knots -> Math.scalb((double) knots.spans().length, refinements))
                        .reduce(1, (a, b) -> a * b))
                .sum();
        if (refinements < 0 || cells > CELL_LIMIT) {
            throw new InputException(String.format(
                    Locale.ROOT, "refine = %d gives %.3g cells; the limit is %d", refinements, cells, CELL_LIMIT));
        }
        cellCount = (int) cells;
        seams = joints.stream().map(joint -> Seam.of(joint, patches)).toList();
        boolean flat =
                extent(patches, 2) <= UnstructuredMesh.FLATNESS * Math.max(extent(patches, 0), extent(patches, 1));
        ambientDimension = dimension() == 2 && flat ? 2 : 3;
    }

    /**
     * Checks one joint, for a reader that wants to tell where in its file a fault lies.
     *
     * @throws InputException if its sides do not exist or do not conform
     */
    public static void check(Joint joint, List<Patch> patches) {
        Seam.of(joint, patches);
    }

    static double extent(List<Patch> patches, int axis) {
        var range = patches.stream()
                .flatMapToDouble(
                        patch -> IntStream.range(0, patch.pointCount()).mapToDouble(i -> patch.coordinate(i, axis)))
                .summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Returns the patches as they were given, before any refinement. */
    public List<Patch> patches() {
        return patches;
    }

    /** Returns how often each knot span is halved. */
    public int refinements() {
        return refinements;
    }

    /**
     * Numbers a lattice in each patch from 0, so that points which meet at a joint have the same number.
     *
     * @param size gives the number of lattice points along a direction with the given knots
     * @return for each patch, the number of each point, the first direction fastest
     */
    public int[][] number(ToIntFunction<Knots> size) {
        int[][] sizes = patches.stream()
                .map(patch -> patch.knots().stream().mapToInt(size).toArray())
                .toArray(int[][]::new);
        int[] starts = new int[sizes.length + 1];
        for (int patch = 0; patch < sizes.length; patch++) {
            starts[patch + 1] =
                    Math.addExact(starts[patch], Arrays.stream(sizes[patch]).reduce(1, Math::multiplyExact));
        }
        // Each point leads to an earlier one that it meets, or to itself.
        int[] links = IntStream.range(0, starts[sizes.length]).toArray();
        for (Seam seam : seams) {
            Joint joint = seam.joint();
            for (int[] pair : seam.pairs(sizes[joint.patch], sizes[joint.otherPatch])) {
                int a = earliest(links, starts[joint.patch] + pair[0]);
                int b = earliest(links, starts[joint.otherPatch] + pair[1]);
                links[Math.max(a, b)] = Math.min(a, b);
            }
        }
        for (int point = 0, count = 0; point < links.length; point++) {
            links[point] = links[point] == point ? count++ : links[links[point]];
        }
        return IntStream.range(0, sizes.length)
                .mapToObj(p -> Arrays.copyOfRange(links, starts[p], starts[p + 1]))
                .toArray(int[][]::new);
    }

    private static int earliest(int[] links, int point) {
        while (links[point] != point) {
            point = links[point];
        }
        return point;
    }

    @Override
    public int dimension() {
        return patches.get(0).knots().size();
    }

    @Override
    public int ambientDimension() {
        return ambientDimension;
    }

    @Override
    public int cellCount() {
        return cellCount;
    }

    @Override
    public int vertexCount() {
        return 1
                + Arrays.stream(corners().numbers)
                        .flatMapToInt(Arrays::stream)
                        .max()
                        .orElseThrow();
    }

    @Override
    public CellShape shape(int cell) {
        return dimension() == 2 ? CellShape.QUADRILATERAL : CellShape.HEXAHEDRON;
    }

    @Override
    public int corner(int cell, int index) {
        Lattices lattices = corners();
        int found = Arrays.binarySearch(lattices.firstCells, cell);
        int patch = found >= 0 ? found : -found - 2;
        double[] step = CellShape.HEXAHEDRON.point(index);
        int point = 0;
        for (int direction = 0, rest = cell - lattices.firstCells[patch], stride = 1;
                direction < dimension();
                direction++) {
            int spans = lattices.spans[patch][direction];
            point += stride * (rest % spans + (int) step[direction]);
            rest /= spans;
            stride *= spans + 1;
        }
        return lattices.numbers[patch][point];
    }

    /** For each patch: its first cell, its spans along each direction, and the numbers of their corners. */
    private record Lattices(int[] firstCells, int[][] spans, int[][] numbers) {}

    private Lattices corners() {
        Lattices lattices = corners;
        if (lattices == null) {
            ToIntFunction<Knots> count = knots -> knots.spans().length << refinements;
            int[][] spans = patches.stream()
                    .map(patch -> patch.knots().stream().mapToInt(count).toArray())
                    .toArray(int[][]::new);
            int[] firstCells = new int[spans.length];
            for (int patch = 1; patch < spans.length; patch++) {
                firstCells[patch] =
                        firstCells[patch - 1] + Arrays.stream(spans[patch - 1]).reduce(1, (a, b) -> a * b);
            }
            lattices = new Lattices(firstCells, spans, number(knots -> count.applyAsInt(knots) + 1));
            corners = lattices;
        }
        return lattices;
    }

    @Override
    public long label(int cell) {
        return cell + 1L;
    }
}

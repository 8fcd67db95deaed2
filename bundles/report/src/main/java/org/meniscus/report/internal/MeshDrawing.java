package org.meniscus.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;

/**
 * Draws the mesh: its boundary, which in 3D is faces that run anticlockwise from outside, then the edges of 2D cells.
 * Every rank must take part.
 */
final class MeshDrawing {
    private static final int MOST_CELLS_WITH_EDGES = 30_000;
    private static final int MOST_SIDES = 20_000;
    private static final int MOST_PARTS_AN_EDGE = 16;

    private record Side(int cell, int index) {}

    private final Discretization discretization;
    private final Mesh mesh;
    private final Map<CellShape, int[][]> sides = new EnumMap<>(CellShape.class);
    private final double allCells;
    private final int parts;

    MeshDrawing(Discretization discretization, Picture picture) {
        this.discretization = discretization;
        mesh = discretization.space().mesh();
        double[] counts = {mesh.cellCount(), picture.mesh().cellCount()};
        discretization.communicator().reduce(counts, Communicator.Reduction.SUM);
        allCells = counts[0];
        // Cells that the picture subdivides may be curved.
        parts = mesh.dimension() == 2 && counts[1] > allCells
                ? (int) Math.max(1, Math.min(MOST_PARTS_AN_EDGE, MOST_CELLS_WITH_EDGES / allCells))
                : 1;
    }

    Drawing draw() {
        List<String> notes = new ArrayList<>();
        Shape whole = unpaired(shape(sides(false)));
        Shape boundary = Thinning.to(MOST_SIDES, whole);
        if (boundary.cellCount() < whole.cellCount()) {
            notes.add("The boundary is drawn coarser than the mesh, with " + boundary.cellCount() + " of "
                    + whole.cellCount() + " sides.");
        }
        Shape edges = Shape.empty(2);
        if (mesh.dimension() == 2 && allCells <= MOST_CELLS_WITH_EDGES) {
            edges = shape(sides(true));
        } else if (mesh.dimension() == 2) {
            notes.add("The mesh has more than " + MOST_CELLS_WITH_EDGES + " cells, so only its boundary is drawn.");
        }
        return new Drawing(List.of(boundary, edges), notes);
    }

    private int[][] sidesOf(CellShape shape) {
        return sides.computeIfAbsent(shape, CellShape::sides);
    }

    /** Returns the sides that only one cell of this rank has and, if asked, each of the others once. */
    private Collection<Side> sides(boolean withShared) {
        Map<Long, Side> found = new LinkedHashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[][] ofCell = sidesOf(mesh.shape(cell));
            for (int index = 0; index < ofCell.length; index++) {
                long key = 0;
                for (int corner : ofCell[index]) {
                    key += scrambled(mesh.corner(cell, corner));
                }
                if (withShared || found.remove(key) == null) {
                    found.put(key, new Side(cell, index));
                }
            }
        }
        return found.values();
    }

    /** Sums of these name a set of corners, whatever their order. */
    private static long scrambled(int corner) {
        return new SplittableRandom(corner).nextLong();
    }

    /** Drops the sides that come twice, which lie between ranks. */
    private static Shape unpaired(Shape shape) {
        Map<Long, int[]> found = new LinkedHashMap<>();
        for (int first = 0; first < shape.cells().length; first += shape.arity()) {
            int[] corners = Arrays.copyOfRange(shape.cells(), first, first + shape.arity());
            long key = 0;
            for (int i = 0; i < corners.length; i++) {
                key += i > 0 && corners[i] == corners[i - 1] ? 0 : scrambled(corners[i]);
            }
            if (found.remove(key) == null) {
                found.put(key, corners);
            }
        }
        return Shape.of(
                shape.arity(),
                shape.points(),
                found.values().stream().flatMapToInt(Arrays::stream).toArray());
    }

    private Shape shape(Collection<Side> chosen) {
        boolean isFlat = mesh.dimension() == 2;
        int perSide = isFlat ? parts + 1 : 4;
        double[][] positions = positions(chosen);
        double[] points = new double[3 * perSide * chosen.size()];
        IntStream.Builder cells = IntStream.builder();
        int first = 0;
        for (Side side : chosen) {
            double[] ofCell = positions[side.cell];
            System.arraycopy(ofCell, 3 * perSide * side.index, points, 3 * first, 3 * perSide);
            if (isFlat) {
                for (int part = 0; part < parts; part++) {
                    cells.add(first + part).add(first + part + 1);
                }
            } else if (facesOutward(points, 3 * first, ofCell)) {
                cells.add(first).add(first + 1).add(first + 2).add(first + 3);
            } else {
                cells.add(first + 3).add(first + 2).add(first + 1).add(first);
            }
            first += perSide;
        }
        return Thinning.welded(
                Shape.of(isFlat ? 2 : 4, points, cells.build().toArray()).gathered(discretization.communicator()));
    }

    /** Compares the product of a face's diagonals with the way from the points of its cell to its own. */
    private static boolean facesOutward(double[] points, int at, double[] ofCell) {
        double product = 0;
        for (int axis = 0; axis < 3; axis++) {
            int u = at + (axis + 1) % 3;
            int v = at + (axis + 2) % 3;
            double normal = (points[u + 6] - points[u]) * (points[v + 9] - points[v + 3])
                    - (points[v + 6] - points[v]) * (points[u + 9] - points[u + 3]);
            for (int i = axis; i < ofCell.length; i += 3) {
                product += normal * (points[at + axis] + points[at + 3 + axis] - 2 * ofCell[i]);
            }
        }
        return product > 0;
    }

    /** Returns, for each cell that has a chosen side, the positions of the points on all its sides. */
    private double[][] positions(Collection<Side> chosen) {
        double[][] positions = new double[mesh.cellCount()][];
        int[] cells = chosen.stream().mapToInt(Side::cell).distinct().toArray();
        discretization.sample(cells, this::pointsOnSides).forEach(batch -> {
            double[][] x = batch.positions();
            for (int lane = 0; lane < batch.lanes(); lane++) {
                double[] ofCell = new double[3 * batch.points()];
                for (int i = 0; i < ofCell.length; i++) {
                    ofCell[i] = x[i % 3][i / 3 * batch.lanes() + lane];
                }
                positions[batch.cells()[lane]] = ofCell;
            }
        });
        return positions;
    }

    private double[][] pointsOnSides(CellShape shape) {
        List<double[]> points = new ArrayList<>();
        for (int[] side : shape.sides()) {
            double[] from = shape.point(side[0]);
            double[] to = shape.point(side[1]);
            for (int i = 0; i <= (side.length == 2 ? parts : 3); i++) {
                double t = (double) i / parts;
                points.add(
                        side.length == 2
                                ? new double[] {from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])}
                                : shape.point(side[Math.min(i, side.length - 1)]));
            }
        }
        return points.toArray(double[][]::new);
    }
}

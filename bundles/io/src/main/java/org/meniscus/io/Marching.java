package org.meniscus.io;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.NodalMesh;

/**
 * Contours cell by cell, with no table of cases. Each polygon (a 2D cell, or a face) is cut by its own values alone, so
 * neighbours of any shape agree; the segments on the faces of a 3D cell then link up into loops.
 */
final class Marching {
    private static final int MOST_CORNERS = 8;
    private static final int MOST_EDGES = 12;
    private static final int NONE = -1;

    /** From this length on a loop can pass a face twice, and a diagonal of it could coincide with the neighbour's. */
    private static final int LONG_LOOP = 6;

    private final NodalMesh mesh;
    private final double[] values;
    private final double level;
    private final boolean flat;
    private final Crossings crossings;
    private final Map<CellShape, int[][]> polygons = new EnumMap<>(CellShape.class);
    private final int[] nodes = new int[MOST_CORNERS];

    /** For each edge of the cell at which a segment starts, the edge at which it ends. */
    private final int[] next = new int[MOST_CORNERS * MOST_CORNERS];

    private final long[] loopKeys = new long[MOST_EDGES];
    private final int[] loop = new int[MOST_EDGES];
    private int[] cells = {};
    private int length;

    Marching(NodalMesh mesh, double[] values, double level) {
        this.mesh = mesh;
        this.values = values;
        this.level = level;
        flat = mesh.dimension() == 2
                && IntStream.range(0, mesh.nodeCount())
                        .allMatch(node -> mesh.coordinate(node, 2) == mesh.coordinate(0, 2));
        crossings = new Crossings(mesh, values, level);
        for (CellShape shape : CellShape.values()) {
            int[][] itself = {IntStream.range(0, shape.cornerCount()).toArray()};
            polygons.put(shape, shape.dimension() == 2 ? itself : shape.sides());
        }
    }

    Contour contour() {
        for (int cell = 0, count = mesh.cellCount(); cell < count; cell++) {
            CellShape shape = mesh.shape(cell);
            int higher = 0;
            for (int corner = 0; corner < shape.cornerCount(); corner++) {
                nodes[corner] = mesh.node(cell, corner);
                higher += isHigher(corner) ? 1 : 0;
            }
            if (higher > 0 && higher < shape.cornerCount()) {
                cutCell(shape);
            }
        }
        return new Contour(crossings.points(), Arrays.copyOf(cells, length));
    }

    private void cutCell(CellShape shape) {
        int[][] faces = Objects.requireNonNull(polygons.get(shape));
        Arrays.fill(next, NONE);
        for (int[] face : faces) {
            cutPolygon(face);
        }
        boolean solid = shape.dimension() == 3;
        boolean mirrored = solid ? signedVolume(faces) < 0 : flat && signedArea(faces[0]) < 0;
        for (int edge = 0; edge < next.length; edge++) {
            if (next[edge] != NONE && solid) {
                addLoop(edge, mirrored);
            } else if (next[edge] != NONE) {
                addSegment(key(mirrored ? next[edge] : edge), key(mirrored ? edge : next[edge]));
            }
        }
    }

    /** Goes round a polygon, and links each edge that leaves the higher side to one that enters it. */
    private void cutPolygon(int[] corners) {
        int size = corners.length;
        for (int from = 0; from < size; from++) {
            if (isHigher(corners[from]) && !isHigher(corners[(from + 1) % size])) {
                // With two such edges, the bilinear function's saddle says whether the higher corners are connected.
                boolean connected = size == 4
                        && height(corners[from]) * height(corners[(from + 2) % 4])
                                > height(corners[(from + 1) % 4]) * height(corners[(from + 3) % 4]);
                int to = from;
                do {
                    to = (to + (connected ? 1 : size - 1)) % size;
                } while (isHigher(corners[to]) || !isHigher(corners[(to + 1) % size]));
                next[edge(corners, from)] = edge(corners, to);
            }
        }
    }

    private void addSegment(long start, long end) {
        if (start != end) {
            add(crossings.point(start));
            add(crossings.point(end));
        }
    }

    private void addLoop(int start, boolean mirrored) {
        int size = 0;
        for (int edge = start; next[edge] != NONE; ) {
            int following = next[edge];
            next[edge] = NONE;
            if (key(edge) != key(following)) {
                loopKeys[size++] = key(edge);
            }
            edge = following;
        }
        if (size < 3) {
            return;
        }
        // Seen from outside the cell the higher side is on the left, so the loop's own normal points into it.
        for (int i = 0; i < size; i++) {
            loop[mirrored ? i : size - 1 - i] = crossings.point(loopKeys[i]);
        }
        int hub = size < LONG_LOOP ? loop[0] : crossings.middle(loop, size);
        for (int i = 0; i < size; i++) {
            if (loop[i] != hub && loop[(i + 1) % size] != hub) {
                add(hub);
                add(loop[i]);
                add(loop[(i + 1) % size]);
            }
        }
    }

    private void add(int point) {
        cells = Growth.toHold(cells, length + 1);
        cells[length++] = point;
    }

    /** Six times the volume. */
    private double signedVolume(int[][] faces) {
        double sum = 0;
        for (int[] face : faces) {
            for (int i = 2; i < face.length; i++) {
                for (int axis = 0; axis < 3; axis++) {
                    sum += offset(face[0], axis) * cross(face[i - 1], face[i], axis);
                }
            }
        }
        return sum;
    }

    /** Twice the area, seen from +z. */
    private double signedArea(int[] corners) {
        return cross(1, 2, 2) + (corners.length == 4 ? cross(2, 3, 2) : 0);
    }

    private double cross(int a, int b, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        return offset(a, u) * offset(b, v) - offset(a, v) * offset(b, u);
    }

    private double offset(int corner, int axis) {
        return mesh.coordinate(nodes[corner], axis) - mesh.coordinate(nodes[0], axis);
    }

    private static int edge(int[] corners, int side) {
        int a = corners[side];
        int b = corners[(side + 1) % corners.length];
        return Math.min(a, b) * MOST_CORNERS + Math.max(a, b);
    }

    private long key(int edge) {
        return crossings.key(nodes[edge / MOST_CORNERS], nodes[edge % MOST_CORNERS]);
    }

    private boolean isHigher(int corner) {
        return values[nodes[corner]] > level;
    }

    private double height(int corner) {
        return values[nodes[corner]] - level;
    }
}

package org.meniscus.api.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The reference cells. Every edge has unit length, so that the reference coordinate ξ counts elements and no result
 * depends on which corner a file lists first. Corners and nodes are in Gmsh's order; either orientation is valid.
 */
@SuppressWarnings("ImmutableEnumChecker") // the tables leave only as copies
public enum CellShape {
    TRIANGLE("01 12 20", "", new double[][] {{0, 0}, {1, 0}, {0.5, Math.sqrt(0.75)}}),
    QUADRILATERAL("01 12 23 30", "", new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}}),
    TETRAHEDRON("01 12 20 30 32 31", "021 013 032 312", new double[][] {
        {0, 0, 0}, {1, 0, 0}, {0.5, Math.sqrt(0.75), 0}, {0.5, Math.sqrt(1 / 12.0), Math.sqrt(2 / 3.0)}
    }),
    HEXAHEDRON("01 03 04 12 15 23 26 37 45 47 56 67", "0321 0154 0473 1265 2376 4567", new double[][] {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
    }),
    PRISM("01 02 03 12 14 25 34 35 45", "021 345 0143 0352 1254", new double[][] {
        {0, 0, 0}, {1, 0, 0}, {0.5, Math.sqrt(0.75), 0}, {0, 0, 1}, {1, 0, 1}, {0.5, Math.sqrt(0.75), 1}
    }),
    PYRAMID("01 03 04 12 14 23 24 34", "014 304 124 234 0321", new double[][] {
        {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0.5, 0.5, Math.sqrt(0.5)}
    });

    private final String edges;
    private final String faces;
    private final double[][] corners;
    private final int secondOrderNodes;

    CellShape(String edges, String faces, double[][] corners) {
        this.edges = edges;
        this.faces = faces;
        this.corners = corners;
        this.secondOrderNodes = nodes(2).length;
    }

    /** Returns 2 or 3. */
    public int dimension() {
        return corners[0].length;
    }

    /** Returns the number of corners. */
    public int cornerCount() {
        return corners.length;
    }

    /** Returns whether this is a triangle or a tetrahedron. */
    public boolean isSimplex() {
        return cornerCount() == dimension() + 1;
    }

    /** Returns whether this is a quadrilateral or a hexahedron. */
    public boolean isTensorProduct() {
        return cornerCount() == 1 << dimension();
    }

    /** Returns the corners of each side, in order around it: the edges of a 2D cell, the faces of a 3D one. */
    public int[][] sides() {
        return cornerLists(dimension() == 2 ? edges : faces);
    }

    /** Returns the number of nodes of a cell of order 1 or 2. */
    public int nodeCount(int order) {
        return order == 1 ? cornerCount() : secondOrderNodes;
    }

    /**
     * Returns, for each node of a cell of order 1 or 2, the corners in whose middle it lies: the corners themselves,
     * then the edges, the four-sided faces, and the centre of a quadrilateral or hexahedron.
     */
    public int[][] nodes(int order) {
        List<int[]> nodes = new ArrayList<>();
        IntStream.range(0, cornerCount()).forEach(corner -> nodes.add(new int[] {corner}));
        if (order == 2) {
            nodes.addAll(List.of(cornerLists(edges)));
            Arrays.stream(cornerLists(faces)).filter(face -> face.length == 4).forEach(nodes::add);
            if (isTensorProduct()) {
                nodes.add(IntStream.range(0, cornerCount()).toArray());
            }
        }
        return nodes.toArray(int[][]::new);
    }

    /** Returns the reference coordinates of the middle of some corners, or of one corner. */
    public double[] point(int... someCorners) {
        double[] point = new double[dimension()];
        for (int axis = 0; axis < point.length; axis++) {
            for (int corner : someCorners) {
                point[axis] += corners[corner][axis];
            }
            point[axis] /= someCorners.length;
        }
        return point;
    }

    /** Returns the reference coordinates of the middle of all corners. */
    public double[] centre() {
        return point(IntStream.range(0, cornerCount()).toArray());
    }

    /**
     * Evaluates the functions of degree 1, each of which is 1 at its corner and 0 at the others.
     *
     * @param out takes the value for corner i in {@code out[0][i]} and its derivative along ξ_a in {@code out[1 + a][i]}
     */
    public void cornerFunctions(double[] xi, double[][] out) {
        CornerFunctions.of(this).evaluate(xi, out);
    }

    private static int[][] cornerLists(String digits) {
        return Arrays.stream(digits.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
    }
}

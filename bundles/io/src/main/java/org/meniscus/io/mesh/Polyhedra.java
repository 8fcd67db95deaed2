package org.meniscus.io.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;

/** Splits polyhedra: each piece of a face becomes the base of a tetrahedron or a pyramid whose tip lies deep in the cell. */
final class Polyhedra {
    /** The centroid serves as the tip if its least height over a face is this share of the mean height. */
    private static final double DEEP = 0.1;

    /** Below this share, the warped faces are split into triangles, which a tip sees more easily. */
    private static final double SHALLOW = 0.03;

    /** The pieces of a cell that no point sees whole may overlap by this share of it. */
    private static final double OVERLAP = 0.01;

    private static final int MOVES = 300;

    /** A triangle of the surface, with twice its area along its inward normal. */
    private record Facet(Vector3D corner, Vector3D area) {
        double height(Vector3D tip) {
            return tip.subtract(corner).dotProduct(area) / area.getNorm();
        }
    }

    /** A place for the tip, with its least height over a face in mean heights, and the share of the cell by which the pieces overlap. */
    private record Tip(Vector3D position, double depth, double overlap) {}

    private final DerivedNodes derived;
    private final IntFunction<Vector3D> positions;
    private final Polygons polygons;

    /** The four-sided faces that a polyhedron has split, by their sorted nodes. The cell on their other side must follow. */
    private final Set<List<Integer>> divided = new HashSet<>();

    Polyhedra(DerivedNodes derived, IntFunction<Vector3D> positions) {
        this.derived = derived;
        this.positions = positions;
        polygons = new Polygons(derived, positions);
    }

    /** Returns the cell itself if it has one of the usual shapes, else its pieces. The faces may turn either way. */
    List<Piece> split(List<int[]> given) {
        return split(given, face -> false);
    }

    private List<Piece> split(List<int[]> given, Predicate<int[]> mustSplit) {
        List<int[]> faces = Shell.oriented(given);
        int[] nodes =
                faces.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray();
        Vector3D mean = Arrays.stream(nodes)
                .mapToObj(positions)
                .reduce(Vector3D::add)
                .orElseThrow()
                .scalarMultiply(1.0 / nodes.length);
        List<int[]> bases = bases(faces, mean, mustSplit);
        Optional<Piece> whole = bases.size() == faces.size() ? Shell.asCell(bases, nodes.length) : Optional.empty();
        if (whole.isPresent()) {
            return List.of(whole.get());
        }
        Tip best = tip(bases, mean);
        if (best.depth < SHALLOW) {
            bases = bases(faces, mean, face -> true);
            best = tip(bases, mean);
        }
        if (best.overlap > OVERLAP) {
            throw new InputException(
                    "no point of the polyhedron sees all its faces; split it first, as by foamToVTK -poly-decomp");
        }
        Vector3D position = best.position;
        int tip = derived.share(DerivedNodes.key(nodes), () -> stencil(nodes, mean, position));
        return bases.stream().map(base -> cone(base, tip)).toList();
    }

    private static Piece cone(int[] base, int tip) {
        return new Piece(
                base.length == 3 ? CellShape.TETRAHEDRON : CellShape.PYRAMID,
                IntStream.concat(Arrays.stream(base), IntStream.of(tip)).toArray());
    }

    /** Returns the pieces of the faces, turning inward. */
    private List<int[]> bases(List<int[]> faces, Vector3D mean, Predicate<int[]> mustSplit) {
        List<int[]> parts = new ArrayList<>();
        for (int[] face : faces) {
            List<int[]> own = polygons.split(face, !mustSplit.test(face));
            if (face.length == 4 && own.size() > 1) {
                divided.add(sorted(face));
            }
            parts.addAll(own);
        }
        boolean facesInward = facets(parts).stream()
                        .mapToDouble(facet -> mean.subtract(facet.corner).dotProduct(facet.area))
                        .sum()
                > 0;
        return facesInward ? parts : parts.stream().map(Polygons::reversed).toList();
    }

    private static List<Integer> sorted(int[] face) {
        return Arrays.stream(face).sorted().boxed().toList();
    }

    boolean isDivided(int[] face) {
        return face.length == 4 && divided.contains(sorted(face));
    }

    int dividedCount() {
        return divided.size();
    }

    /** Returns a cell of order 1, or its pieces if a neighbour has split one of its faces. */
    List<Piece> conforming(Piece cell) {
        List<int[]> faces = Arrays.stream(cell.shape().sides())
                .map(side ->
                        Arrays.stream(side).map(corner -> cell.nodes()[corner]).toArray())
                .toList();
        if (cell.nodes().length > cell.shape().cornerCount() || faces.stream().noneMatch(this::isDivided)) {
            return List.of(cell);
        }
        return cell.shape() == CellShape.PYRAMID
                ? polygons.split(Arrays.copyOf(cell.nodes(), 4), false).stream()
                        .map(base -> cone(base, cell.nodes()[4]))
                        .toList()
                : split(faces, this::isDivided);
    }

    /** A four-sided base gives the triangle at each corner, at half its area: a pyramid's tip must see them all. */
    private List<Facet> facets(List<int[]> bases) {
        List<Facet> facets = new ArrayList<>();
        for (int[] base : bases) {
            int n = base.length;
            for (int i = 0; i < (n == 3 ? 1 : n); i++) {
                Vector3D corner = positions.apply(base[i]);
                facets.add(new Facet(
                        corner,
                        Polygons.cross(
                                        corner,
                                        positions.apply(base[(i + 1) % n]),
                                        positions.apply(base[(i + n - 1) % n]))
                                .scalarMultiply(n == 3 ? 1 : 0.5)));
            }
        }
        return facets;
    }

    /** Starts at the centroid, and if that lies close to the plane of a face, climbs to the point of the greatest least height. */
    private Tip tip(List<int[]> bases, Vector3D mean) {
        List<Facet> facets = facets(bases);
        double volume = 0;
        Vector3D moment = Vector3D.ZERO;
        for (int[] base : bases) {
            Vector3D middle = Arrays.stream(base)
                    .mapToObj(positions)
                    .reduce(Vector3D::add)
                    .orElseThrow()
                    .scalarMultiply(1.0 / base.length);
            double part = facets(List.of(base)).stream()
                    .mapToDouble(facet -> mean.subtract(facet.corner).dotProduct(facet.area))
                    .sum();
            volume += part;
            moment = moment.add(0.75 * part, middle.subtract(mean));
        }
        double meanHeight = volume
                / facets.stream().mapToDouble(facet -> facet.area.getNorm()).sum();
        if (!(meanHeight > 0)) {
            throw new InputException("the polyhedron has no volume");
        }
        Vector3D best = mean.add(1 / volume, moment);
        Vector3D tip = best;
        for (int move = 0; move < MOVES && lowest(facets, best).height(best) < DEEP * meanHeight; move++) {
            Vector3D normal = lowest(facets, tip).area;
            tip = tip.add(meanHeight / (3 + move / 3.0) / normal.getNorm(), normal);
            best = lowest(facets, tip).height(tip) > lowest(facets, best).height(best) ? tip : best;
        }
        Vector3D chosen = best;
        return new Tip(
                chosen,
                lowest(facets, chosen).height(chosen) / meanHeight,
                facets.stream()
                                .mapToDouble(facet -> Math.max(0, -facet.height(chosen)) * facet.area.getNorm())
                                .sum()
                        / volume);
    }

    private static Facet lowest(List<Facet> facets, Vector3D tip) {
        return Collections.min(facets, Comparator.comparingDouble(facet -> facet.height(tip)));
    }

    /** The weights of the linear function that fits the nodes best: 1/n + (x − mean)ᵀ C⁻¹ (tip − mean), C = Σ (x − mean)(x − mean)ᵀ. */
    private DerivedNodes.Stencil stencil(int[] nodes, Vector3D mean, Vector3D tip) {
        RealMatrix offsets = new Array2DRowRealMatrix(
                Arrays.stream(nodes)
                        .mapToObj(node -> positions.apply(node).subtract(mean).toArray())
                        .toArray(double[][]::new),
                false);
        DecompositionSolver solver =
                new LUDecomposition(offsets.transpose().multiply(offsets), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new InputException("the polyhedron has no volume");
        }
        return new DerivedNodes.Stencil(
                nodes,
                offsets.operate(solver.solve(
                                new ArrayRealVector(tip.subtract(mean).toArray())))
                        .mapAdd(1.0 / nodes.length)
                        .toArray());
    }
}

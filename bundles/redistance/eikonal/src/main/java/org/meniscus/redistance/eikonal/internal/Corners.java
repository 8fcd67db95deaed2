package org.meniscus.redistance.eikonal.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.CellShape;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.LocatedPoints;
import org.meniscus.api.space.Space;
import org.meniscus.fem.Incidence;

/** The corners of the cells, and values at them. At degree 1 they are the unknowns, and such values are a field. */
final class Corners {
    final Mesh mesh;
    final Incidence incidence;
    final boolean[] onBoundary;
    final boolean[] isShared;
    final Communicator ranks;
    private final int dofCount;
    private final int[] unknownOfCorner;
    /** Null if the corners are the unknowns. */
    private final @Nullable LocatedPoints points;

    Corners(Discretization discretization) {
        Space space = discretization.space();
        mesh = space.mesh();
        if (IntStream.range(0, mesh.cellCount())
                .allMatch(cell -> space.basis(cell).degree() == 1)) {
            Incidence unknowns = Incidence.ofUnknowns(discretization);
            Map<Basis, int[]> functions = new HashMap<>();
            incidence = Incidence.ofCorners(
                    mesh,
                    (cell, corner) -> unknowns.point(
                            cell, functions.computeIfAbsent(space.basis(cell), Corners::functionsAtCorners)[corner]));
            points = null;
        } else {
            incidence = Incidence.ofCorners(mesh, mesh::corner);
            points = locate(discretization, incidence);
        }
        ranks = discretization.communicator();
        dofCount = discretization.dofCount();
        unknownOfCorner = points == null || ranks.size() == 1 ? new int[0] : unknownsAt(discretization, incidence);
        double[] marks = marksOnBoundary(discretization, incidence);
        combine(marks, Communicator.Reduction.MAX);
        double[] holders = new double[marks.length];
        Arrays.fill(holders, 1);
        combine(holders, Communicator.Reduction.SUM);
        isShared = new boolean[marks.length];
        onBoundary = new boolean[marks.length];
        for (int corner = 0; corner < marks.length; corner++) {
            onBoundary[corner] = marks[corner] > 0;
            isShared[corner] = holders[corner] > 1;
        }
    }

    /** Ranks exchange only fields, so each corner needs the unknown whose node it is. */
    private static int[] unknownsAt(Discretization discretization, Incidence incidence) {
        Incidence unknowns = Incidence.ofUnknowns(discretization);
        int[] ofCorners = new int[incidence.pointCount()];
        Arrays.fill(ofCorners, -1);
        for (int cell = 0; cell < incidence.cellCount(); cell++) {
            Basis basis = discretization.space().basis(cell);
            for (int corner = 0; corner < incidence.pointsIn(cell); corner++) {
                double[][] terms = new double[1 + basis.shape().dimension()][basis.size()];
                basis.evaluate(basis.shape().point(corner), terms);
                ofCorners[incidence.point(cell, corner)] = unknowns.point(
                        cell,
                        IntStream.range(0, basis.size())
                                .filter(function -> terms[0][function] > 1 - 1e-9)
                                .findFirst()
                                .orElseThrow(() -> new InputException(
                                        "on several ranks, \"eikonal\" needs the space \"lagrange\"")));
            }
        }
        return ofCorners;
    }

    /** Replaces each value at a corner that several ranks hold by its reduction over them. */
    void combine(double[] atCorners, Communicator.Reduction reduction) {
        if (unknownOfCorner.length == 0) {
            ranks.combine(atCorners, reduction);
            return;
        }
        double[] field = new double[dofCount];
        IntStream.range(0, atCorners.length)
                .filter(corner -> unknownOfCorner[corner] >= 0)
                .forEach(corner -> field[unknownOfCorner[corner]] = atCorners[corner]);
        ranks.combine(field, reduction);
        Arrays.setAll(
                atCorners, corner -> unknownOfCorner[corner] < 0 ? atCorners[corner] : field[unknownOfCorner[corner]]);
    }

    private static double[] marksOnBoundary(Discretization discretization, Incidence incidence) {
        double[] onBoundary = new double[incidence.pointCount()];
        discretization.boundary().forEach(batch -> {
            double[][] factors = cornerFunctions(batch);
            for (int lane = 0; lane < batch.lanes(); lane++) {
                for (int corner = 0; corner < factors[lane].length; corner++) {
                    if (factors[lane][corner] > 1e-12) {
                        onBoundary[incidence.point(batch.cells()[lane], corner)] = 1;
                    }
                }
            }
        });
        return onBoundary;
    }

    private static int[] functionsAtCorners(Basis basis) {
        CellShape shape = basis.shape();
        int[] functions = new int[shape.cornerCount()];
        for (int function = 0; function < basis.size(); function++) {
            double[][] terms = new double[1 + shape.dimension()][functions.length];
            shape.cornerFunctions(basis.node(function).orElseThrow(), terms);
            functions[
                    IntStream.range(0, functions.length)
                            .filter(corner -> terms[0][corner] > 0.5)
                            .findFirst()
                            .orElseThrow()] = function;
        }
        return functions;
    }

    private static LocatedPoints locate(Discretization discretization, Incidence incidence) {
        Map<CellShape, double[][]> cornersOfShapes = new EnumMap<>(CellShape.class);
        int[] cells = new int[incidence.pointCount()];
        double[][] xi = new double[cells.length][];
        for (int corner = 0; corner < cells.length; corner++) {
            // A number that no corner has may stand anywhere.
            boolean used = incidence.cellsAt(corner) > 0;
            cells[corner] = used ? incidence.cell(corner, 0) : 0;
            xi[corner] = cornersOfShapes
                    .computeIfAbsent(
                            discretization.space().mesh().shape(cells[corner]),
                            shape -> IntStream.range(0, shape.cornerCount())
                                    .mapToObj(shape::point)
                                    .toArray(double[][]::new))[used ? incidence.indexIn(cells[corner], corner) : 0];
        }
        return discretization.locate(cells, xi);
    }

    double[] valuesOf(double[] field) {
        return points == null ? field : points.evaluate(batch -> batch.values(field));
    }

    double[] interpolate(Batch batch, double[] atCorners) {
        if (points == null) {
            return batch.values(atCorners);
        }
        int count = batch.shape().cornerCount();
        int lanes = batch.lanes();
        double[][] factors = batch.cached(CellShape.class, double[][].class, () -> cornerFunctions(batch));
        double[] values = batch.scratch();
        Arrays.fill(values, 0, batch.size(), 0);
        for (int lane = 0; lane < lanes; lane++) {
            for (int corner = 0; corner < count; corner++) {
                double value = atCorners[incidence.point(batch.cells()[lane], corner)];
                for (int p = lane; p < factors.length; p += lanes) {
                    values[p] += factors[p][corner] * value;
                }
            }
        }
        return values;
    }

    private static double[][] cornerFunctions(Batch batch) {
        CellShape shape = batch.shape();
        IdentityHashMap<double[], double[]> known = new IdentityHashMap<>();
        double[][] factors = new double[batch.size()][];
        Arrays.setAll(
                factors,
                p -> known.computeIfAbsent(batch.referencePoint(p), xi -> {
                    double[][] terms = new double[1 + xi.length][shape.cornerCount()];
                    shape.cornerFunctions(xi, terms);
                    return terms[0];
                }));
        return factors;
    }
}

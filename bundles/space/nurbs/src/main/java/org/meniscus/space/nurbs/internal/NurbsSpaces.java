package org.meniscus.space.nurbs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Grid;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh;
import org.meniscus.api.space.Space;
import org.meniscus.api.space.SpaceFactory;
import org.osgi.service.component.annotations.Component;

/** Isogeometric analysis: NURBS of the highest continuity that the geometry allows. */
@Component(service = SpaceFactory.class, property = "name=" + NurbsSpaces.NAME)
public final class NurbsSpaces implements SpaceFactory {
    static final String NAME = "nurbs";
    private static final Parameter<Integer> DEGREE = Parameter.integer(
                    "degree", "of the splines; default: the geometry's, and at least 2")
            .atLeast(1)
            .atMost(Knots.DEGREE_LIMIT);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "splines of maximal continuity, on a box or a NURBS file";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DEGREE);
    }

    @Override
    public Space create(Mesh mesh, Settings settings) {
        if (mesh instanceof SplineMesh splines) {
            int own = splines.patches().stream()
                    .flatMap(patch -> patch.knots().stream())
                    .mapToInt(Knots::degree)
                    .max()
                    .orElseThrow();
            return onPatches(splines, settings.find(DEGREE).orElse(Math.max(2, own)));
        } else if (mesh instanceof Grid grid && grid.shape(0).isTensorProduct()) {
            return onBox(grid, settings.find(DEGREE).orElse(2));
        }
        throw new InputException(
                "the space \"nurbs\" needs a NURBS file, or a box without simplex = true; on this mesh use space.type = \"lagrange\"");
    }

    private static Space onPatches(SplineMesh mesh, int degree) {
        List<SplinePatch> geometry = new ArrayList<>();
        List<SplinePatch> fields = new ArrayList<>();
        for (Patch patch : mesh.patches()) {
            geometry.add(new SplinePatch(refined(patch, Knots::degree, mesh.refinements())));
            if (patch.knots().stream().allMatch(knots -> knots.degree() <= degree)) {
                fields.add(new SplinePatch(refined(patch, knots -> degree, mesh.refinements())));
            } else if (dropsAllWeights(mesh, degree)) {
                // The weight function does not fit in splines of a lower degree, so these have none.
                fields.add(new SplinePatch(patch.knots().stream()
                        .map(knots -> Refinement.knots(knots, degree, mesh.refinements()))
                        .toList()));
            } else {
                throw new InputException("degree " + degree
                        + " is below that of some patches only, so their functions would not meet; raise space.degree");
            }
        }
        int[][] numbers = mesh.number(
                knots -> Refinement.knots(knots, degree, mesh.refinements()).functionCount());
        int count =
                1 + Arrays.stream(numbers).flatMapToInt(Arrays::stream).max().orElseThrow();
        return new NurbsSpace(mesh, geometry, fields, (patch, point) -> numbers[patch][point], count);
    }

    private static boolean dropsAllWeights(SplineMesh mesh, int degree) {
        return mesh.patches().stream()
                .allMatch(patch -> !SplinePatch.isRational(patch)
                        || patch.knots().stream().anyMatch(knots -> knots.degree() > degree));
    }

    private static Patch refined(Patch patch, ToIntFunction<Knots> degree, int halvings) {
        return Refinement.onto(
                patch,
                patch.knots().stream()
                        .map(knots -> Refinement.knots(knots, degree.applyAsInt(knots), halvings))
                        .toList());
    }

    /** The knots are the box's own breaks, so the parameter is x itself, and on a graded box too φ is smooth in x. */
    private static Space onBox(Grid grid, int degree) {
        List<Knots> knots = IntStream.range(0, grid.dimension())
                .mapToObj(axis -> open(degree, grid.breaks(axis)))
                .toList();
        List<Knots> linear = IntStream.range(0, grid.dimension())
                .mapToObj(axis -> open(1, grid.breaks(axis)))
                .toList();
        int count = knots.stream().mapToInt(Knots::functionCount).reduce(1, Math::multiplyExact);
        return new NurbsSpace(
                grid,
                List.of(new SplinePatch(linear, grid::coordinate)),
                List.of(new SplinePatch(knots)),
                (patch, point) -> point,
                count);
    }

    private static Knots open(int degree, double[] breaks) {
        double[] values = new double[breaks.length + 2 * degree];
        Arrays.setAll(values, i -> breaks[Math.max(0, Math.min(breaks.length - 1, i - degree))]);
        return new Knots(degree, values);
    }
}

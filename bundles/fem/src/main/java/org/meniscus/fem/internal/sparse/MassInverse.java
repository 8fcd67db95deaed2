package org.meniscus.fem.internal.sparse;

import java.util.stream.IntStream;
import org.meniscus.api.space.Basis;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Space;

/**
 * A sparse inverse of D⁻¹M, for the mass matrix M of bilinear and trilinear cells. The inverse of a cell's matrix is, up
 * to a factor, that matrix with the signs of a checkerboard. Their sum M± gives D⁻¹M± D⁻¹M the condition (4/3)^d, where D⁻¹M has 3^d.
 */
public final class MassInverse {
    private MassInverse() {}

    /** Gives an empty matrix, which is to be the mass matrix, D⁻¹M± as its preconditioner, if the cells are such. */
    public static void prepare(Discretization discretization, SlicedMatrix matrix) {
        Space space = discretization.space();
        if (!discretization.isTensorProduct()
                || discretization
                                .cells()
                                .max(batch -> batch.functions() - batch.shape().cornerCount())
                        > 0) {
            return;
        }
        discretization.cells().forEach(batch -> {
            double[] mass = batch.mass(batch.constant(1));
            Basis basis = space.basis(batch.cells()[0]);
            int[] colours =
                    IntStream.range(0, basis.size()).map(i -> colour(basis, i)).toArray();
            int lanes = batch.lanes();
            for (int pair = 0; pair < colours.length * colours.length; pair++) {
                if (colours[pair / colours.length] != colours[pair % colours.length]) {
                    negate(mass, pair * lanes, (pair + 1) * lanes);
                }
            }
            matrix.add(batch, mass);
        });
        matrix.becomePreconditioner();
    }

    /** Corners that an edge joins have different colours. */
    private static int colour(Basis basis, int function) {
        double[] centre = basis.shape().centre();
        double[] node = basis.node(function).orElse(centre);
        return (int) IntStream.range(0, basis.shape().dimension())
                        .filter(axis -> node[axis] > centre[axis])
                        .count()
                % 2;
    }

    private static void negate(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = -values[i];
        }
    }
}

package org.meniscus.fem;

import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.batch.GroupBatch;
import org.meniscus.fem.internal.layout.Part;

/**
 * The points at which a field's gradient can differ. A straight linear simplex needs only its centroid; other cells keep all their points. A function of
 * gradients has the same integrals there, also against the test functions.
 */
public final class GradientPoints {
    private GradientPoints() {}

    /** Returns a batch's cells with those points, for the same visit. Some keep all: a batch of a sample, of the boundary or of unlike cells. */
    public static Batch of(Batch batch) {
        return ((GroupBatch) batch).atCentroids();
    }

    /** Returns a region whose batches have those points. */
    public static Region of(Region region) {
        Reduced cells = new Reduced(region.cells());
        return region instanceof Part part ? new Part(cells, part.marks(), part.runs()) : new Whole(cells);
    }

    /** Takes values at all points of a batch, and returns their means for those points. That may be the array that was given. */
    public static double[] means(Batch batch, double[] values) {
        return ((GroupBatch) batch).means(values);
    }

    /** Returns a field's ∇ξ in a batch, which is evaluated only at those points. */
    public static Gradient gradient(Batch batch, double[] field) {
        return new Gradient((GroupBatch) batch, field);
    }

    /** A field's ∇ξ during one visit. */
    public static final class Gradient {
        private final GroupBatch batch;
        private final Batch reduced;
        private final double[][] values;

        private Gradient(GroupBatch batch, double[] field) {
            this.batch = batch;
            reduced = batch.atCentroids();
            values = reduced.gradients(field);
        }

        /** Returns the batch as {@link GradientPoints#of(Batch)} does. */
        public Batch points() {
            return reduced;
        }

        /** Returns it at those points. */
        public double[][] values() {
            return values;
        }

        /** Takes vectors at all points of the batch, and returns their products with it there. */
        public double[] dot(double[][] vectors) {
            return batch.dot(values, reduced.size(), vectors);
        }
    }

    private record Whole(PointSet cells) implements Region {
        @Override
        public boolean contains(int unknown) {
            return true;
        }

        @Override
        public boolean isWhole() {
            return true;
        }
    }

    private record Reduced(PointSet cells) implements PointSet {
        @Override
        public int batchCount() {
            return cells.batchCount();
        }

        @Override
        public void forEach(Consumer<Batch> visitor) {
            cells.forEach(batch -> visitor.accept(of(batch)));
        }

        @Override
        public double sum(ToDoubleFunction<Batch> term) {
            return cells.sum(batch -> term.applyAsDouble(of(batch)));
        }

        @Override
        public double max(ToDoubleFunction<Batch> term) {
            return cells.max(batch -> term.applyAsDouble(of(batch)));
        }
    }
}

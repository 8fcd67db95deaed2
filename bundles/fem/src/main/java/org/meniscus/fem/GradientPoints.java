package org.meniscus.fem;

import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.PointSet;
import org.meniscus.api.space.Region;
import org.meniscus.fem.internal.batch.GroupBatch;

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
        return new Reduced(region);
    }

    /** Takes values at all points of a batch, and returns their means for those points. That may be the array that was given. */
    public static double[] means(Batch batch, double[] values) {
        return ((GroupBatch) batch).means(values);
    }

    /** Returns the products, at all points of a batch, of vectors there with gradients at those points. */
    public static double[] dot(Batch batch, double[][] vectors, double[][] gradients) {
        return ((GroupBatch) batch).dotWithCentroids(gradients, vectors);
    }

    private record Reduced(Region region) implements Region, PointSet {
        @Override
        public PointSet cells() {
            return this;
        }

        @Override
        public boolean contains(int unknown) {
            return region.contains(unknown);
        }

        @Override
        public boolean isWhole() {
            return region.isWhole();
        }

        @Override
        public int batchCount() {
            return region.cells().batchCount();
        }

        @Override
        public void forEach(Consumer<Batch> visitor) {
            region.cells().forEach(batch -> visitor.accept(of(batch)));
        }

        @Override
        public double sum(ToDoubleFunction<Batch> term) {
            return region.cells().sum(batch -> term.applyAsDouble(of(batch)));
        }

        @Override
        public double max(ToDoubleFunction<Batch> term) {
            return region.cells().max(batch -> term.applyAsDouble(of(batch)));
        }
    }
}

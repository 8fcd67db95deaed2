package org.meniscus.engine;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meniscus.api.RunException;
import org.meniscus.api.Service;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.meniscus.fem.Fields;

/** Checks what a service hands back, so that its fault is not blamed on the next one. */
public record Guard(Discretization discretization, String service) {
    private static final int BLOCK = 1 << 15;

    static Guard of(Kind<?> kind, Context context, Methods methods, Catalog catalog) {
        return of(kind, context, catalog.get(kind, methods));
    }

    public static Guard of(Kind<?> kind, Context context, Service service) {
        return new Guard(
                context.discretization(),
                "the " + kind.noun() + " \"" + service.name() + "\" (" + Catalog.origin(service) + ")");
    }

    /** Calls a service that may only read φ. */
    public <T> T reading(double[] phi, Supplier<@Nullable T> call) {
        Runnable check = watching(phi);
        T result = call.get();
        check.run();
        if (result == null) {
            throw fault("returned null");
        }
        return result;
    }

    /** Returns a check that φ is still what it is now. */
    public Runnable watching(double[] phi) {
        long before = checksum(phi);
        return () -> {
            if (checksum(phi) != before) {
                throw fault("wrote into phi, which it may only read");
            }
        };
    }

    private long checksum(double[] field) {
        AtomicLong total = new AtomicLong();
        Fields.inBlocks(discretization, field.length, BLOCK, (from, to) -> {
            long sum = 0;
            for (int i = from; i < to; i++) {
                sum += Double.doubleToRawLongBits(field[i]);
            }
            total.addAndGet(sum);
        });
        return total.get();
    }

    void requireField(double @Nullable [] field) {
        if (field == null || field.length != discretization.dofCount()) {
            throw fault("returned no field of " + discretization.dofCount() + " coefficients");
        }
    }

    RunException fault(String deed) {
        return new RunException(service + " " + deed);
    }
}

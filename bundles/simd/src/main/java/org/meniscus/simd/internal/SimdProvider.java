package org.meniscus.simd.internal;

import java.util.Optional;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.KernelsProvider;

/** Probes for the Vector API without loading a class that needs it. */
public final class SimdProvider implements KernelsProvider {
    @Override
    public Optional<Kernels> kernels() {
        try {
            Class.forName("jdk.incubator.vector.DoubleVector");
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
        return VectorKernels.ifWorthwhile();
    }
}

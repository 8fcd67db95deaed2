package org.meniscus.fem.spi;

import java.util.Optional;

/** How kernels that not every JVM can load are found on a plain class path. */
public interface KernelsProvider {
    /** Returns the kernels, if this JVM can run them. */
    Optional<Kernels> kernels();
}

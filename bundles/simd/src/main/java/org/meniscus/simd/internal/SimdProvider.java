package org.meniscus.simd.internal;

import java.util.Optional;
import org.meniscus.fem.spi.Kernels;
import org.meniscus.fem.spi.KernelsProvider;

/** Probes for the Vector API without loading a class that needs it. */
public final class SimdProvider implements KernelsProvider {
    private static final String MODULE = "jdk.incubator.vector";

    @Override
    public Optional<Kernels> kernels() {
        return (isLoaded() || (load() && isLoaded())) && hasFusedMultiplyAdd()
                ? VectorKernels.ifWorthwhile()
                : Optional.empty();
    }

    private static boolean isLoaded() {
        try {
            Class.forName(MODULE + ".DoubleVector");
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** A JVM that is told to add the module warns of that. This needs only --add-exports=java.base/jdk.internal.module=ALL-UNNAMED. */
    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Without the instruction, the JVM computes each such product with BigDecimal. By reflection, since a runtime may lack the module. */
    private static boolean hasFusedMultiplyAdd() {
        try {
            ClassLoader loader = ClassLoader.getSystemClassLoader();
            Class<?> type = loader.loadClass("com.sun.management.HotSpotDiagnosticMXBean");
            Object bean = loader.loadClass("java.lang.management.ManagementFactory")
                    .getMethod("getPlatformMXBean", Class.class)
                    .invoke(null, type);
            Object option = type.getMethod("getVMOption", String.class).invoke(bean, "UseFMA");
            return option.getClass().getMethod("getValue").invoke(option).equals("true");
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}

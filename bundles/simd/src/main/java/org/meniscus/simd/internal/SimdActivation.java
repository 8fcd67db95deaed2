package org.meniscus.simd.internal;

import java.util.Map;
import java.util.Optional;
import org.meniscus.fem.spi.Kernels;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** Registers the SIMD kernels if this JVM can run them. */
@Component(service = {})
public final class SimdActivation {
    private final Optional<ServiceRegistration<Kernels>> registration;

    @Activate
    public SimdActivation(BundleContext context) {
        registration = new SimdProvider()
                .kernels()
                .map(kernels -> context.registerService(
                        Kernels.class, kernels, FrameworkUtil.asDictionary(Map.of("name", kernels.name()))));
    }

    @Deactivate
    void deactivate() {
        registration.ifPresent(ServiceRegistration::unregister);
    }
}

package org.meniscus.engine.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import org.jspecify.annotations.Nullable;
import org.meniscus.api.Service;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.mesh.MeshGenerator;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.output.FrameWriter;
import org.meniscus.api.output.Observer;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.SpaceFactory;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.engine.Catalog;
import org.meniscus.fem.spi.Kernels;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Keeps a {@link Catalog} in step with the service registry, and registers it. */
@Capability(
        namespace = "osgi.service",
        effective = "active",
        attribute = "objectClass:List<String>=org.meniscus.engine.Catalog")
@Component(
        reference = {
            @Reference(
                    name = "shapes",
                    service = InitialShape.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "velocities",
                    service = VelocitySource.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "fieldReaders",
                    service = FieldReader.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "frameWriters",
                    service = FrameWriter.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "generators",
                    service = MeshGenerator.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "readers",
                    service = MeshReader.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "spaces",
                    service = SpaceFactory.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "convections",
                    service = Convection.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "redistancers",
                    service = Redistancer.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "reinitializers",
                    service = Reinitializer.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "preconditioners",
                    service = Preconditioner.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "corrections",
                    service = VolumeCorrection.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "observers",
                    service = Observer.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove"),
            @Reference(
                    name = "kernels",
                    service = Kernels.class,
                    cardinality = MULTIPLE,
                    policy = DYNAMIC,
                    bind = "add",
                    unbind = "remove")
        })
public final class ServiceTracking {
    private final Catalog catalog = new Catalog();
    private @Nullable ServiceRegistration<Catalog> registration;

    @Activate
    void activate(BundleContext context) {
        registration = context.registerService(Catalog.class, catalog, null);
    }

    @Deactivate
    void deactivate() {
        if (registration != null) {
            registration.unregister();
        }
    }

    void add(Service service) {
        catalog.add(service);
    }

    void remove(Service service) {
        catalog.remove(service);
    }
}

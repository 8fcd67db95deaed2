package org.meniscus.host;

import java.util.ServiceLoader;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;
import org.osgi.annotation.versioning.ProviderType;

/** Makes couplings. In OSGi it is a service. Safe to use from several threads. */
@ProviderType
public interface Engine {
    /** Returns an engine with the services that the thread's context class loader finds, for a host without OSGi. */
    static Engine onClassPath() {
        return ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }

    /**
     * Begins to describe a coupling.
     *
     * @param mesh such as one from {@link Meshes#of}
     * @param phi at each node at time 0, positive inside; it is copied
     * @throws InputException unless there is one finite value for each node
     */
    Setup setup(NodalMesh mesh, double[] phi);
}

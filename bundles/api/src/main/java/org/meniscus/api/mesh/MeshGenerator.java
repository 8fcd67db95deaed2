package org.meniscus.api.mesh;

import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes a mesh from the keys of a case's {@code [mesh]} section. */
@ConsumerType
public interface MeshGenerator extends Service {
    /**
     * Makes the mesh.
     *
     * @throws InputException if the settings describe none
     */
    Mesh generate(Settings settings);
}

package org.meniscus.api.space;

import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.osgi.annotation.versioning.ConsumerType;

/** Builds a {@link Space} from the keys of a case's {@code [space]} section. */
@ConsumerType
public interface SpaceFactory extends Service {
    /**
     * Builds the space. The same mesh and settings must give the same numbering each time.
     *
     * @throws InputException if this kind of space does not fit the mesh
     */
    Space create(Mesh mesh, Settings settings);
}

package org.meniscus.api.input;

import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Service;
import org.meniscus.api.Settings;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.osgi.annotation.versioning.ConsumerType;

/** Makes φ at the start from the keys of a case's {@code [initial]} section. */
@ConsumerType
public interface InitialShape extends Service {
    /**
     * Makes the shape. The same discretization and settings must give the same φ each time.
     *
     * @throws InputException if the settings describe none
     */
    Shape create(Discretization discretization, Inputs inputs, Settings settings);

    /**
     * A shape on the mesh.
     *
     * @param phi a field, positive inside
     * @param exact φ between the nodes too, if that is known; the run then warns of features that the mesh misses
     */
    record Shape(double[] phi, Optional<Field> exact) {}
}

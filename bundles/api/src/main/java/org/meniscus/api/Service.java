package org.meniscus.api;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A stateless, named factory. A case chooses a service by its name; validation, {@code meniscus list} and the
 * reference docs all come from the description given here.
 *
 * <p>In OSGi, register it under the interface of its kind, with the property {@code name}. On a plain class path,
 * list it in {@code META-INF/services/org.meniscus.api.Service}.
 */
@ConsumerType
public interface Service {
    /** Returns the name that a case gives as {@code type}: lower case, with hyphens. */
    String name();

    /** Returns one line that says what the service does. */
    String summary();

    /** Returns the keys that the service accepts in its section of a case. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * Returns whether this service's workers can run on several ranks, each with its share of the mesh. If a
     * convection, redistancer, volume correction or observer cannot, a parallel run with it is refused.
     */
    default boolean runsDistributed(Settings settings) {
        return false;
    }
}

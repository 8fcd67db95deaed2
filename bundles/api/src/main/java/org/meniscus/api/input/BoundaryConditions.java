package org.meniscus.api.input;

import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.space.Batch;
import org.osgi.annotation.versioning.ProviderType;

/** The parts of the boundary, as a case's {@code [boundary]} describes them. */
@ProviderType
public interface BoundaryConditions {
    /** What a side does to the flow. */
    enum Type {
        OPEN,
        WALL,
        SLIP,
        INLET
    }

    /** Some sides. */
    @ProviderType
    interface Part {
        /** Returns the name of its table; empty for the sides that no table claims. */
        String name();

        /** Returns the type. */
        Type type();

        /** Returns the components of an inlet's velocity, as many as the case gives. */
        List<GivenFunction> velocity();

        /** Returns the pressure outside an open side, over that of the lighter fluid at rest: none, one, or one for inside and one for outside. */
        List<GivenFunction> pressure();

        /** Returns the angle in degrees at which the interface meets a wall, measured inside. */
        double contactAngle();

        /** Returns the error for something that is wrong with one of its keys. */
        InputException fault(String key, String cause);
    }

    /** Returns all parts. The first has the sides that no table claims, if there are any. */
    List<Part> parts();

    /** Returns the place among the parts of the side in a lane, for a batch of the boundary. */
    int partOf(Batch batch, int lane);
}

package org.meniscus.space.lagrange.internal;

import java.util.List;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Space;
import org.meniscus.api.space.SpaceFactory;
import org.osgi.service.component.annotations.Component;

/** Continuous polynomials of degree 1 or 2 on any mix of cells. */
@Component(service = SpaceFactory.class, property = "name=" + LagrangeSpaces.NAME)
public final class LagrangeSpaces implements SpaceFactory {
    static final String NAME = "lagrange";
    private static final Parameter<Integer> DEGREE = Parameter.integer("degree", "of the polynomials")
            .withDefault(1)
            .atLeast(1)
            .atMost(2);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "continuous finite elements on any mix of cells";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DEGREE);
    }

    @Override
    public Space create(Mesh mesh, Settings settings) {
        if (!(mesh instanceof NodalMesh nodal)) {
            throw new InputException(
                    "the space \"lagrange\" needs cells with nodes; on a NURBS mesh use space.type = \"nurbs\"");
        }
        return new LagrangeSpace(nodal, settings.get(DEGREE));
    }
}

package org.meniscus.velocity.twofluid.internal;

import java.util.List;
import java.util.Map;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** Incompressible Navier-Stokes for the fluid inside and the one outside. */
@Component(service = VelocitySource.class, property = "name=" + TwoFluid.NAME)
public final class TwoFluid implements VelocitySource {
    static final String NAME = "two-fluid";

    static final Parameter<List<Double>> DENSITY =
            Parameter.numbers("density", "inside (phi > 0), and outside").above(0);
    static final Parameter<List<Double>> VISCOSITY =
            Parameter.numbers("viscosity", "dynamic: inside, and outside").atLeast(0);
    static final Parameter<Double> TENSION =
            Parameter.number("surface_tension", "force per length").atLeast(0).withDefault(0.0);
    static final Parameter<List<String>> GRAVITY =
            Parameter.formulas("gravity", "one for each component, in t alone; default: none");
    static final Parameter<List<String>> INITIAL = Parameter.formulas(
            "initial_u", "the velocity at the start, of which the divergence is taken out; default: at rest");
    static final Parameter<Integer> COUPLING = Parameter.integer(
                    "coupling", "the most iterations of flow and interface in a step; above 1 the coupling is strong")
            .atLeast(1)
            .atMost(100)
            .withDefault(1);
    static final Parameter<String> PRECONDITIONER = Parameter.text(
            "preconditioner", "of the pressure solve; default: multigrid, and on more than 8 ranks hypre");
    static final Parameter<Double> TOLERANCE = Parameter.number(
                    "tolerance", "of the pressure solve: the error that it may leave in the velocity, relative to that")
            .above(0)
            .atMost(0.01)
            .withDefault(1e-4);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "solves for the flow of two fluids; chosen by the key density";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DENSITY, VISCOSITY, TENSION, GRAVITY, INITIAL, COUPLING, PRECONDITIONER, TOLERANCE);
    }

    @Override
    public Map<String, String> preferredMethods() {
        return Map.of("reinitialize", "closest-point", "volume", "sharp", "convection.band", "true");
    }

    @Override
    public List<String> fields() {
        return List.of("velocity", "pressure");
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Inputs inputs, Settings settings) {
        Discretization discretization = context.discretization();
        if (discretization.dimension() != discretization.ambientDimension()) {
            throw new InputException(
                    "a two-fluid flow needs a mesh in 3D or in a plane of constant z, and this is a surface");
        } else if (discretization
                        .cells()
                        .max(batch ->
                                discretization.space().basis(batch.cells()[0]).degree())
                > 1) {
            throw new InputException("a two-fluid flow needs space.degree = 1; refine the mesh instead");
        }
        return new FlowWorker(context, inputs, settings);
    }
}

package org.meniscus.casefile;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.engine.Methods;

/** A section of the case file whose keys belong to no service. */
public record FixedSection(String name, String summary, List<Parameter<?>> parameters) {
    static final Parameter<String> INFLOW =
            Parameter.formula("inflow", "phi where the flow enters; default: its initial values there");
    static final Parameter<String> BOUNDARY_TYPE =
            Parameter.text("type", "of all sides that no [boundary.NAME] claims: open (the default), wall or slip");
    static final Parameter<String> PART_TYPE = Parameter.text("type", "open (the default), wall, slip or inlet");
    static final Parameter<String> WHERE =
            Parameter.formula("where", "not 0 at the middle of each of the sides; default: the mesh's boundary NAME");
    static final Parameter<String> PART_INFLOW =
            Parameter.formula("inflow", "phi where the flow enters; default: boundary.inflow");
    static final Parameter<List<String>> INLET_U =
            Parameter.formulas("u", "one for each component of an inlet's velocity");
    static final Parameter<List<String>> PRESSURE = Parameter.formulas(
            "pressure",
            "outside an open side of a two-fluid flow, over that of the lighter fluid at rest; or one for inside and one for outside");
    static final Parameter<Double> CONTACT_ANGLE = Parameter.number(
                    "contact_angle", "of a two-fluid flow at a wall, in degrees, measured inside; default 90")
            .atLeast(10)
            .atMost(170);

    static final Parameter<Double> START = Parameter.number(
            "start",
            "the time at which the run starts; default: 0, or the first time of a velocity series that starts later");
    static final Parameter<Double> END =
            Parameter.number("end", "the time at which the run ends").atLeast(0);
    static final Parameter<Double> STEP =
            Parameter.number("step", "a fixed time step, instead of cfl").above(0);
    static final Parameter<Double> CFL = Parameter.number("cfl", "the most elements that the flow crosses in a step")
            .above(0)
            .withDefault(0.5);
    static final Parameter<Double> WIDTH = Parameter.number("width", "alpha, the half-width of the step, in elements")
            .above(0)
            .withDefault(Methods.DEFAULTS.heaviside().width());
    static final Parameter<Boolean> CONFINED = Parameter.flag(
                    "confined", "H is 0 or 1 wherever no interface is near; false gives the paper's H")
            .withDefault(true);
    static final Parameter<Double> EVERY = Parameter.number(
                    "every", "the time between snapshots; 0: first and last only; default: about 20 a run")
            .atLeast(0);
    static final Parameter<Integer> CHECKPOINT_EVERY = Parameter.integer(
                    "checkpoint_every", "the steps between checkpoints; default: about one a minute")
            .atLeast(1);
    static final Parameter<String> PROBES =
            Parameter.file("probes", "a CSV file of points, with the header x,y or x,y,z, to sample at the end");
    static final Parameter<Integer> PROBE_EVERY = Parameter.integer(
                    "probe_every", "the steps between samples of the probes in probe_history.csv; default: none")
            .atLeast(1);
    static final Parameter<List<String>> FIELDS = Parameter.texts(
            "fields", "more for the VTU files and the probes: distance, normal, curvature, velocity, pressure");
    static final Parameter<List<String>> OBSERVERS = Parameter.texts(
                    "observers", "the observers of the run, each with its keys in [output.NAME]")
            .withDefault(List.of("vtk", "report"));

    static final FixedSection BOUNDARY = new FixedSection(
            "boundary", "the sides of the domain", List.of(BOUNDARY_TYPE, INFLOW, PRESSURE, CONTACT_ANGLE));
    static final FixedSection BOUNDARY_PART = new FixedSection(
            "boundary.NAME",
            "some of those sides",
            List.of(PART_TYPE, WHERE, PART_INFLOW, INLET_U, PRESSURE, CONTACT_ANGLE));
    static final FixedSection TIME = new FixedSection(
            "time", "the steps; without it, only the initial state is written", List.of(START, END, STEP, CFL));
    static final FixedSection HEAVISIDE = new FixedSection("heaviside", "the smooth step H", List.of(WIDTH, CONFINED));
    static final FixedSection OUTPUT = new FixedSection(
            "output", "what is written", List.of(EVERY, CHECKPOINT_EVERY, PROBES, PROBE_EVERY, FIELDS, OBSERVERS));

    /** All of them, in the order of a case file. */
    public static final List<FixedSection> ALL = List.of(BOUNDARY, BOUNDARY_PART, TIME, HEAVISIDE, OUTPUT);
}

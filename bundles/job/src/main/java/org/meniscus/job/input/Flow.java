package org.meniscus.job.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.meniscus.api.InputException;
import org.meniscus.api.input.TrialSteps;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.LevelSet;
import org.meniscus.api.step.Memory;
import org.meniscus.casefile.Boundary;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Guard;
import org.meniscus.fem.boundary.Walls;

/** A velocity's worker within a case's boundary: no velocity that it gives crosses a wall. */
public final class Flow implements VelocitySource.Worker {
    private final VelocitySource.Worker source;
    private final Guard guard;
    private final BoundaryParts parts;
    private final Optional<Walls> walls;
    private final Field inflow;

    /** The last velocity that was given, and the same with its walls. Most sources always give the same one. */
    private List<Field> last = List.of();

    /** Throws an {@link InputException} if the boundary does not fit the mesh, or its inflow is not finite. */
    public Flow(Case setup, Context context, VelocitySource.Worker source, Guard guard) {
        this.source = source;
        this.guard = guard;
        parts = new BoundaryParts(setup, context.discretization(), context.initialPhi());
        parts.requireFiniteInflow();
        // A front that grows by itself is no flow, and reaches a wall.
        walls = source.keepsVolume() ? parts.walls() : Optional.empty();
        inflow = parts.inflow();
        for (Boundary.Part part : source.solvesFlow() ? List.<Boundary.Part>of() : parts.all()) {
            new TreeMap<>(Map.of(
                            "u",
                            !part.u().isEmpty(),
                            "pressure",
                            !part.pressure().isEmpty(),
                            "contact_angle",
                            part.contactAngle().isPresent()))
                    .forEach((key, isGiven) -> {
                        if (isGiven) {
                            context.warn(
                                    part.key(key),
                                    setup.place(part.key(key))
                                            + " has no effect, since [velocity] gives the whole flow");
                        }
                    });
        }
    }

    @Override
    public boolean solvesFlow() {
        return source.solvesFlow();
    }

    @Override
    public Map<String, double[]> fields(Memory memory) {
        return source.fields(memory);
    }

    boolean hasWalls() {
        return walls.isPresent();
    }

    BoundaryParts parts() {
        return parts;
    }

    /** Returns φ where the flow enters. */
    public Field inflow() {
        return inflow;
    }

    /** Returns the source's own velocity. */
    public Field unconfined(LevelSet levelSet, double time, Memory memory) {
        return source.velocity(levelSet, time, memory);
    }

    private Field confined(Field velocity) {
        if (!last.contains(velocity)) {
            last = List.of(
                    velocity,
                    walls.map(closed -> closed.confine(velocity, isSteady() || solvesFlow()))
                            .orElse(velocity));
        }
        return last.get(1);
    }

    @Override
    public Field velocity(LevelSet levelSet, double time, Memory memory) {
        return confined(source.velocity(levelSet, time, memory));
    }

    @Override
    public Memory start(LevelSet levelSet, double time) {
        return guard.reading(levelSet.phi(), () -> source.start(levelSet, time));
    }

    @Override
    public double longestStep(LevelSet levelSet, double time, Memory memory) {
        return source.longestStep(levelSet, time, memory);
    }

    @Override
    public boolean keepsVolume() {
        return source.keepsVolume();
    }

    @Override
    public boolean isSteady() {
        return source.isSteady();
    }

    @Override
    public VelocitySource.Result advance(TrialSteps step, Memory memory) {
        return guard.reading(step.before().phi(), () -> source.advance(new Confined(step, this::confined), memory));
    }

    private record Confined(TrialSteps free, UnaryOperator<Field> walls) implements TrialSteps {
        @Override
        public double time() {
            return free.time();
        }

        @Override
        public double size() {
            return free.size();
        }

        @Override
        public LevelSet before() {
            return free.before();
        }

        @Override
        public LevelSet tryWith(Field velocity) {
            return free.tryWith(walls.apply(velocity));
        }
    }
}

package org.meniscus.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.space.Batch;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.casefile.Boundary;
import org.meniscus.casefile.Case;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.Walls;
import org.meniscus.formula.Formula;

/** Gives each side of the boundary its part of a case: whether it is a wall, and what enters through it. */
final class BoundaryParts {
    private final Case setup;
    private final BoundaryIndex index;
    private final Discretization discretization;

    /** The rest, and then the case's parts. */
    private final List<Boundary.Part> parts = new ArrayList<>();

    private final int[] partOfSide;
    private final List<Field> inflows;

    /** Throws an {@link InputException} for a part that has no side. */
    BoundaryParts(Case setup, Discretization discretization, double[] initialPhi) {
        this.setup = setup;
        this.discretization = discretization;
        index = new BoundaryIndex(discretization);
        partOfSide = new int[index.count()];
        parts.add(setup.boundary().rest());
        for (Boundary.Part part : setup.boundary().parts()) {
            int[] sides = part.where().isPresent() ? where(part) : named(part);
            double[] count = {sides.length};
            discretization.communicator().reduce(count, Communicator.Reduction.SUM);
            if (count[0] == 0) {
                throw new InputException(setup.place("boundary." + part.name()) + ": claims no side of the boundary"
                        + (part.where().isPresent() ? ": where is 0 at the middle of each" : ""));
            }
            Arrays.stream(sides).forEach(side -> partOfSide[side] = parts.size());
            parts.add(part);
        }
        requireUnshadowed();
        Field initial = (batch, time) -> new double[][] {batch.values(initialPhi)};
        inflows = parts.stream()
                .map(part -> formula(part)
                        .<Field>map(formula -> Formula.field(List.of(formula)))
                        .orElse(initial))
                .toList();
    }

    private void requireUnshadowed() {
        double[] kept = new double[parts.size()];
        Arrays.stream(partOfSide).forEach(part -> kept[part] = 1);
        discretization.communicator().reduce(kept, Communicator.Reduction.MAX);
        for (int part = 1; part < kept.length; part++) {
            if (kept[part] == 0) {
                throw new InputException(
                        setup.place("boundary." + parts.get(part).name())
                                + ": later tables claim all its sides; put it after them");
            }
        }
    }

    private Optional<Formula> formula(Boundary.Part part) {
        return part.inflow().or(setup.boundary().rest()::inflow);
    }

    private int[] where(Boundary.Part part) {
        Field field = FormulaField.finite(
                Formula.field(part.where().stream().toList()), setup.place(part.key("where")), discretization);
        double[] values = index.middles().evaluate(batch -> field.at(batch, 0)[0]);
        return IntStream.range(0, values.length)
                .filter(side -> values[side] != 0)
                .toArray();
    }

    private int[] named(Boundary.Part part) {
        Map<String, Sides> known = discretization.space().mesh().boundaries();
        List<String> fitting = known.keySet().stream()
                .filter(name -> name.strip().equalsIgnoreCase(part.name()))
                .toList();
        String place = setup.place("boundary." + part.name());
        if (known.isEmpty()) {
            throw new InputException(place
                    + ": the mesh names no boundary; choose the sides with a formula, such as where = \"x < 0.001\"");
        } else if (fitting.isEmpty()) {
            throw Names.unknown("boundary", part.name(), known.keySet()).at(place);
        } else if (fitting.size() > 1) {
            throw new InputException(place + ": the mesh has both " + String.join(" and ", fitting)
                    + ", and letter case does not tell keys apart; rename one, or use where");
        }
        Sides sides = Objects.requireNonNull(known.get(fitting.get(0)));
        return IntStream.range(0, sides.count())
                .map(i -> index.number(sides.cells()[i], sides.indices()[i]))
                .filter(side -> side >= 0)
                .toArray();
    }

    /** Returns the part of the side on which a point of a batch lies. */
    Boundary.Part at(Batch batch, int point) {
        return parts.get(numberAt(batch, point));
    }

    List<Boundary.Part> all() {
        return List.copyOf(parts);
    }

    int numberAt(Batch batch, int point) {
        int side = index.sidesOf(batch)[point % batch.lanes()];
        return side < 0 ? 0 : partOfSide[side];
    }

    boolean isGiven(Boundary.Part part) {
        return formula(part).isPresent();
    }

    boolean changesWithTime(Boundary.Part part) {
        return formula(part).filter(Formula::dependsOnTime).isPresent();
    }

    Optional<Walls> walls() {
        return parts.stream().anyMatch(part -> part.type().isClosed())
                ? Optional.of(new Walls(
                        index, side -> parts.get(partOfSide[side]).type().isClosed()))
                : Optional.empty();
    }

    /** Returns φ where the flow enters. */
    Field inflow() {
        if (setup.boundary().parts().stream().allMatch(part -> part.inflow().isEmpty())) {
            return inflows.get(0);
        }
        return (batch, time) -> {
            double[][] ofParts = new double[parts.size()][];
            double[] values = batch.scratch();
            for (int lane = 0; lane < batch.lanes(); lane++) {
                int part = numberAt(batch, lane);
                ofParts[part] = ofParts[part] == null ? inflows.get(part).at(batch, time)[0] : ofParts[part];
                for (int p = lane; p < batch.size(); p += batch.lanes()) {
                    values[p] = ofParts[part][p];
                }
            }
            return new double[][] {values};
        };
    }

    /** Throws an {@link InputException} that names a point of an open side at which the inflow is not finite. */
    void requireFiniteInflow() {
        for (Boundary.Part owner :
                parts.stream().filter(part -> part.inflow().isPresent()).toList()) {
            Field own = (batch, time) -> {
                double[] all = inflow().at(batch, time)[0];
                double[] values = batch.scratch();
                for (int p = 0; p < batch.size(); p++) {
                    Boundary.Part part = at(batch, p);
                    values[p] = !part.type().isClosed() && formula(part).equals(owner.inflow()) ? all[p] : 0;
                }
                return new double[][] {values};
            };
            Field checked = FormulaField.finite(own, setup.place(owner.key("inflow")), discretization);
            discretization
                    .boundary()
                    .forEach(batch -> checked.at(batch, setup.time().start()));
        }
    }
}

package org.meniscus.host.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.meniscus.api.Names;
import org.meniscus.api.mesh.Mesh;
import org.meniscus.api.mesh.Sides;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.space.Field;
import org.meniscus.fem.boundary.BoundaryIndex;
import org.meniscus.fem.boundary.Walls;

/** Which sides of a host's mesh are walls. */
final class BoundaryTypes {
    private static final List<String> TYPES = List.of("open", "wall", "slip", "inlet");

    private final Map<String, Boolean> named = new LinkedHashMap<>();
    private boolean isRestClosed;

    void setRest(String type) {
        isRestClosed = isClosed(type);
    }

    void set(Mesh mesh, String name, String type) {
        if (!mesh.boundaries().containsKey(name)) {
            throw Names.unknown("boundary", name, mesh.boundaries().keySet());
        }
        boolean closed = isClosed(type);
        named.remove(name);
        named.put(name, closed);
    }

    private static boolean isClosed(String type) {
        if (!TYPES.contains(type)) {
            throw Names.unknown("type of boundary", type, TYPES);
        }
        return type.equals("wall") || type.equals("slip");
    }

    /** Returns what takes a velocity's part across the walls off. */
    UnaryOperator<Field> confinement(Discretization discretization) {
        if (!isRestClosed && !named.containsValue(true)) {
            return UnaryOperator.identity();
        }
        BoundaryIndex index = new BoundaryIndex(discretization);
        boolean[] closed = new boolean[index.count()];
        Arrays.fill(closed, isRestClosed);
        named.forEach((name, isWall) -> {
            Sides sides = Objects.requireNonNull(
                    discretization.space().mesh().boundaries().get(name));
            IntStream.range(0, sides.count())
                    .map(i -> index.number(sides.cells()[i], sides.indices()[i]))
                    .filter(side -> side >= 0)
                    .forEach(side -> closed[side] = isWall);
        });
        Walls walls = new Walls(index, side -> closed[side]);
        return velocity -> walls.confine(velocity, true);
    }
}

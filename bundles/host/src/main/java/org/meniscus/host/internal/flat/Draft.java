package org.meniscus.host.internal.flat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meniscus.api.InputException;
import org.meniscus.api.Names;
import org.meniscus.api.Parameter;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.host.Engine;
import org.meniscus.host.Meshes;
import org.meniscus.host.Peers;
import org.meniscus.host.Setup;

/** A coupling that a program in another language describes by flat arrays and texts. Each is checked as it comes. */
public final class Draft {
    private static final List<String> SECTIONS = List.of("space", "convection", "reinitialize", "redistance", "volume");
    private static final List<String> KEYS =
            List.of("heaviside.width", "time.start", "threads", "boundary.type", "boundary.NAME.type");
    private static final Pattern NAMED_BOUNDARY = Pattern.compile("boundary\\.(.+)\\.type", Pattern.DOTALL);
    private static final Engine ENGINE = Engine.onClassPath();

    private NodalMesh mesh;
    private final double[] phi;
    private UnaryOperator<Setup> distribution = UnaryOperator.identity();
    private Map<String, String> keys = new LinkedHashMap<>();
    private final Queue<String> warnings = new ConcurrentLinkedQueue<>();

    /**
     * Describes a mesh and φ at its nodes.
     *
     * @param components of a coordinate: the cells' dimension, or 3 for a surface
     * @param sizes the number of nodes of each cell, or one for all
     */
    public Draft(int dimension, int components, double[] coordinates, int[] nodes, int[] sizes, double[] phi) {
        if (components != dimension && (dimension != 2 || components != 3)) {
            throw new InputException(
                    "cells in " + dimension + "D cannot have nodes with " + components + " coordinates");
        }
        int[][] cells = lists("cells", nodes, sizes);
        mesh = components == dimension
                ? Meshes.of(dimension, coordinates, cells)
                : Meshes.ofSurface(coordinates, cells);
        this.phi = phi;
        setup(keys);
    }

    private static int[][] lists(String what, int[] items, int[] sizes) {
        if (Arrays.stream(sizes).anyMatch(size -> size < 1)
                || (sizes.length == 1
                        ? items.length % sizes[0] != 0
                        : Arrays.stream(sizes).asLongStream().sum() != items.length)) {
            throw new InputException(what + ": its " + items.length + " node numbers do not fit the sizes");
        }
        int[][] lists = new int[sizes.length == 1 ? items.length / sizes[0] : sizes.length][];
        for (int list = 0, start = 0; list < lists.length; list++) {
            lists[list] = Arrays.copyOfRange(items, start, start + sizes[list % sizes.length]);
            start += lists[list].length;
        }
        return lists;
    }

    public NodalMesh mesh() {
        return mesh;
    }

    public void nameBoundary(String name, int[] nodes, int[] sizes) {
        mesh = Meshes.withBoundary(mesh, name, lists("sides", nodes, sizes));
    }

    /** As {@link Setup#distribute}. */
    public void distribute(Peers peers, int[] numbers) {
        setup().distribute(peers, numbers);
        distribution = setup -> setup.distribute(peers, numbers);
    }

    /** Sets a key as a case file names it. A section's type comes before its other keys. */
    public void set(String key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(keys);
        changed.remove(key);
        changed.put(key, value);
        setup(changed);
        keys = changed;
    }

    /** Returns the setup that the keys describe. */
    public Setup setup() {
        return distribution.apply(setup(keys));
    }

    private Setup setup(Map<String, String> given) {
        Setup setup = ENGINE.setup(mesh, phi).warnings(warnings::add);
        Map<String, Map<String, Object>> sections = new TreeMap<>();
        given.forEach((key, text) -> {
            String section = key.substring(0, Math.max(0, key.indexOf('.')));
            if (SECTIONS.contains(section)) {
                sections.computeIfAbsent(section, name -> new HashMap<>())
                        .put(key.substring(section.length() + 1), value(text));
            } else {
                apply(setup, key, text);
            }
        });
        sections.forEach((section, values) -> choose(setup, section, values));
        return setup;
    }

    private static void apply(Setup setup, String key, String text) {
        Matcher named = NAMED_BOUNDARY.matcher(key);
        if (named.matches()) {
            setup.boundary(named.group(1), text);
            return;
        }
        switch (key) {
            case "heaviside.width" -> setup.width(converted(Parameter.number("width", ""), text));
            case "time.start" -> setup.startTime(converted(Parameter.number("time", ""), text));
            case "threads" -> setup.threads(converted(Parameter.integer("threads", ""), text));
            case "boundary.type" -> setup.boundary(text);
            default ->
                throw Names.unknown(
                        "key",
                        key,
                        Stream.concat(SECTIONS.stream().map(section -> section + ".type"), KEYS.stream())
                                .toList());
        }
    }

    private static <T> T converted(Parameter<T> parameter, String text) {
        return InputException.within(parameter.name(), () -> parameter.convert(value(text)));
    }

    private static void choose(Setup setup, String section, Map<String, Object> values) {
        String type = String.valueOf(Objects.requireNonNullElseGet(values.remove("type"), () -> defaultType(section)));
        switch (section) {
            case "space" -> setup.space(type, values);
            case "convection" -> setup.convection(type, values);
            case "reinitialize" -> setup.reinitialize(type, values);
            case "redistance" -> setup.redistance(type, values);
            default -> setup.volume(type, values);
        }
    }

    private static String defaultType(String section) {
        return Kind.SWAPPABLE.stream()
                .filter(kind -> kind.section().equals(section))
                .map(kind -> Methods.DEFAULTS.of(kind).name())
                .findFirst()
                .orElse("lagrange");
    }

    /** Reads true, false, a number, a list of those in brackets, or else a word. */
    private static Object value(String given) {
        String text = given.strip();
        if (text.startsWith("[") && text.endsWith("]")) {
            return Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
                    .map(Draft::value)
                    .toList();
        } else if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.valueOf(text) : text;
    }

    /** Returns the oldest warning that has not been taken yet; empty if there is none. */
    public String takeWarning() {
        return Objects.requireNonNullElse(warnings.poll(), "");
    }
}

package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Patch;
import org.meniscus.api.mesh.SplineMesh.Joint;

/** One GeoPDEs file. Each record has a line to itself, so a wrong count is found on the line where it matters. */
final class GeoPdesFile {
    static final Pattern VERSION =
            Pattern.compile("# *nurbs (?:mesh|geometry) v\\.? ?(\\d)\\.\\d", Pattern.CASE_INSENSITIVE);
    private static final String HEADER = "the line of dimensions and counts";

    private final Words words;
    private final int dimension;
    private final int coordinates;
    private final int patchCount;
    private final int interfaceCount;

    /** Reads "ndim rdim patches interfaces subdomains". Versions 0.x have no rdim, and the counts may be left off. */
    GeoPdesFile(Words words) throws IOException {
        this.words = words;
        dimension = words.integer("the dimension of a GeoPDEs geometry", 2, 3);
        List<Integer> counts = new ArrayList<>();
        while (!words.atLineEnd() && counts.size() < 4) {
            counts.add(words.count("patches, interfaces or subdomains", 0));
        }
        endLine(HEADER);
        Matcher version = VERSION.matcher(words.preamble());
        boolean old = counts.isEmpty()
                || (counts.size() < 4 && (version.find() ? version.group(1).equals("0") : counts.get(0) == 1));
        coordinates = old ? dimension : counts.remove(0);
        patchCount = counts.isEmpty() ? 1 : counts.get(0);
        interfaceCount = counts.size() < 2 ? 0 : counts.get(1);
        if (coordinates < dimension || coordinates > 3) {
            throw words.fault("a geometry of dimension " + dimension + " cannot have " + coordinates + " coordinates");
        } else if (patchCount == 0) {
            throw words.fault("there are no patches");
        }
    }

    Assembly read(Consumer<String> warnings) throws IOException {
        List<Patch> patches = new ArrayList<>();
        while (patches.size() < patchCount) {
            patches.add(patch("patch " + (patches.size() + 1)));
        }
        Map<Joint, Integer> joints = interfaces();
        skipSubdomainsAndBoundaries();
        if (patchCount > 1 && joints.isEmpty()) {
            warnings.accept("no INTERFACE joins the " + patchCount + " patches, so nothing passes between them");
        }
        return new Assembly(patches, joints);
    }

    private Patch patch(String name) throws IOException {
        skipName(name);
        int[] degrees = integers("the degrees of " + name, dimension, 1, Knots.DEGREE_LIMIT);
        int[] sizes = integers("the numbers of control points of " + name, dimension, 2, Integer.MAX_VALUE);
        int count = words.room(
                "control points", Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b));
        List<Knots> knots = new ArrayList<>();
        for (int direction = 0; direction < dimension; direction++) {
            int degree = degrees[direction];
            double[] values = numbers("the knots of " + name, sizes[direction] + degree + 1);
            knots.add(words.checked(() -> new Knots(degree, values)));
        }
        double[][] weighted = new double[coordinates][];
        for (int axis = 0; axis < coordinates; axis++) {
            weighted[axis] = numbers("the " + "xyz".charAt(axis) + " coordinates of " + name, count);
        }
        double[] weights = numbers("the weights of " + name, count);
        double[] points = new double[3 * count];
        Arrays.setAll(points, i -> i % 3 < coordinates ? weighted[i % 3][i / 3] / weights[i / 3] : 0);
        return words.checked(() -> new Patch(knots, points, weights));
    }

    private Map<Joint, Integer> interfaces() throws IOException {
        Map<Joint, Integer> joints = new LinkedHashMap<>();
        Set<List<Integer>> joined = new HashSet<>();
        while (joints.size() < interfaceCount) {
            String name = "interface " + (joints.size() + 1);
            skipName(name);
            int[] first = side(name, joined);
            int line = words.line();
            int[] second = side(name, joined);
            // The control points tell the same, and the mesh goes by them.
            integers("the orientation of " + name, dimension == 2 ? 1 : 3, -1, 1);
            joints.put(new Joint(first[0] - 1, first[1] - 1, second[0] - 1, second[1] - 1), line);
        }
        return joints;
    }

    private int[] side(String name, Set<List<Integer>> joined) throws IOException {
        int[] side = integers("a patch and side of " + name, 2, 1, Integer.MAX_VALUE);
        if (!joined.add(List.of(side[0], side[1]))) {
            throw words.fault("side " + side[1] + " of patch " + side[0] + " is joined twice");
        }
        return side;
    }

    private void skipSubdomainsAndBoundaries() throws IOException {
        for (boolean first = true; !words.atEnd(); first = false) {
            boolean unnamed = first && words.atNumber();
            String line = words.nextLine("a record");
            if (unnamed || line.startsWith("PATCH") || line.startsWith("INTERFACE")) {
                throw words.fault("there is more than the " + patchCount + " patches and " + interfaceCount
                        + " interfaces that " + HEADER + " announces");
            }
        }
    }

    private void skipName(String what) throws IOException {
        if (!words.atNumber()) {
            words.nextLine(what);
        }
    }

    private int[] integers(String what, int count, int lowest, int highest) throws IOException {
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            continueLine(what, i, count);
            values[i] = words.integer("each of " + what, lowest, highest);
        }
        endLine(what + " (" + count + " numbers)");
        return values;
    }

    private double[] numbers(String what, int count) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            continueLine(what, i, count);
            values[i] = words.number(what);
        }
        endLine(what + " (" + count + " numbers)");
        return values;
    }

    private void continueLine(String what, int taken, int count) {
        if (taken > 0 && words.atLineEnd()) {
            throw words.fault(what + " are " + count + " numbers, but the line has " + taken);
        }
    }

    private void endLine(String what) throws IOException {
        if (!words.atLineEnd()) {
            throw words.unexpected("nothing after " + what, words.next(what));
        }
    }
}

package org.meniscus.mesh.nurbs.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.meniscus.api.mesh.Knots;
import org.meniscus.api.mesh.Patch;

/** One MFEM NURBS file: a topology, and then either whole patches or one list of control points for all. */
final class MfemFile {
    private static final List<String> HEADERS = List.of("MFEM NURBS mesh v1.0", "MFEM NURBS mesh v1.1");

    private final Words words;
    private final MfemTopology topology;

    MfemFile(Words words) throws IOException {
        this.words = words;
        String header = words.nextLine("its header");
        if (header.startsWith("MFEM ") && !header.startsWith("MFEM NURBS")) {
            throw words.fault(
                    "this MFEM mesh is not NURBS, and only NURBS meshes are read; convert it to Gmsh's format");
        } else if (!HEADERS.contains(header)) {
            throw words.unexpected("\"" + HEADERS.get(0) + "\" or v1.1", header);
        }
        topology = new MfemTopology(words);
    }

    Assembly read(Consumer<String> warnings) throws IOException {
        List<Patch> patches = new ArrayList<>();
        if (words.accept("patches")) {
            while (patches.size() < topology.elements().size()) {
                patches.add(wholePatch());
            }
        } else {
            patches.addAll(patchesOfSharedPoints(warnings));
        }
        words.accept("mfem_mesh_end");
        if (!words.atEnd()) {
            throw words.unexpected("the end of the file", words.next("its end"));
        }
        return new Assembly(patches, topology.joints());
    }

    private Patch wholePatch() throws IOException {
        List<Knots> knots = knotVectors();
        if (knots.size() != topology.dimension()) {
            throw words.fault("a patch needs " + topology.dimension() + " knot vectors, but has " + knots.size());
        }
        words.expect("dimension");
        int coordinates = coordinateCount();
        boolean weighted = !words.accept("controlpoints_cartesian");
        if (weighted && !words.accept("controlpoints_homogeneous")) {
            words.expect("controlpoints");
        }
        int count = words.room(
                "control points",
                knots.stream().mapToDouble(Knots::functionCount).reduce(1, (a, b) -> a * b));
        double[] points = new double[3 * count];
        double[] weights = new double[count];
        for (int point = 0; point < count; point++) {
            for (int axis = 0; axis < coordinates; axis++) {
                points[3 * point + axis] = words.number("a coordinate");
            }
            weights[point] = weight();
            for (int axis = 0; weighted && axis < coordinates; axis++) {
                points[3 * point + axis] /= weights[point];
            }
        }
        return words.checked(() -> new Patch(knots, points, weights));
    }

    private List<Patch> patchesOfSharedPoints(Consumer<String> warnings) throws IOException {
        MfemNumbering numbering = new MfemNumbering(topology, knotVectors());
        int count = words.room("control points", numbering.count());
        skipSpacing(warnings);
        if (words.accept("mesh_elements")) {
            throw words.fault("this is one part of a partitioned mesh (\"mesh_elements\"); give the whole mesh");
        } else if (words.accept("periodic")) {
            throw words.fault("periodic meshes are not supported");
        }
        double[] weights = weights(count);
        double[] points = points(count);
        List<Patch> patches = new ArrayList<>();
        for (MfemTopology.Element element : topology.elements()) {
            int[] numbers = numbering.pointsOf(element);
            List<Knots> knots = numbering.knotsOf(element);
            double[] own = new double[3 * numbers.length];
            Arrays.setAll(own, i -> points[3 * numbers[i / 3] + i % 3]);
            patches.add(words.checked(() -> new Patch(
                    knots,
                    own,
                    Arrays.stream(numbers).mapToDouble(i -> weights[i]).toArray())));
        }
        return patches;
    }

    private List<Knots> knotVectors() throws IOException {
        words.expect("knotvectors");
        List<Knots> vectors = new ArrayList<>();
        for (int left = words.count("knot vectors", 1); left > 0; left--) {
            int degree = words.integer("the degree", 1, Knots.DEGREE_LIMIT);
            double[] values = new double[words.count("control points", 2) + degree + 1];
            for (int i = 0; i < values.length; i++) {
                values[i] = words.number("a knot");
            }
            vectors.add(words.checked(() -> new Knots(degree, values)));
        }
        return vectors;
    }

    /** Version 1.1 says where MFEM would put new knots. That leaves the geometry as it is. */
    private void skipSpacing(Consumer<String> warnings) throws IOException {
        for (String section : List.of("refinements", "knotvector_refinements", "spacing")) {
            if (words.accept(section)) {
                warnings.accept(
                        "line " + words.line() + ": \"" + section + "\" is not used; refine halves each knot span");
                while (words.atNumber()) {
                    words.next(section);
                }
            }
        }
    }

    private double[] weights(int count) throws IOException {
        double[] weights = new double[count];
        if (words.accept("unitweights") || words.accept("autoweights")) {
            Arrays.fill(weights, 1);
        } else {
            words.expect("weights");
            for (int i = 0; i < count; i++) {
                weights[i] = weight();
            }
        }
        return weights;
    }

    private double weight() throws IOException {
        double weight = words.number("a weight");
        if (weight <= 0) {
            throw words.fault("a weight must be above 0, but is " + weight);
        }
        return weight;
    }

    private double[] points(int count) throws IOException {
        words.expect("FiniteElementSpace");
        words.expect("FiniteElementCollection:");
        String collection = words.next("the name of the collection");
        if (!collection.matches("NURBS\\d*")) {
            throw words.unexpected("a NURBS collection", collection);
        }
        words.expect("VDim:");
        int coordinates = coordinateCount();
        words.expect("Ordering:");
        boolean byPoint = words.integer("the ordering", 0, 1) == 1;
        double[] points = new double[3 * count];
        for (int i = 0; i < coordinates * count; i++) {
            points[byPoint ? 3 * (i / coordinates) + i % coordinates : 3 * (i % count) + i / count] =
                    words.number("a coordinate");
        }
        return points;
    }

    private int coordinateCount() throws IOException {
        return words.integer("the number of coordinates", topology.dimension(), 3);
    }
}

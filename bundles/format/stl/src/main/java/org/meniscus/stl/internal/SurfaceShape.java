package org.meniscus.stl.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.Inputs;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.io.FileFaults;
import org.osgi.service.component.annotations.Component;

/** φ as the signed distance to a closed surface or polygon in a file. */
@Component(service = InitialShape.class, property = "name=" + SurfaceShape.NAME)
public final class SurfaceShape implements InitialShape {
    static final String NAME = "surface";

    private static final Parameter<String> SURFACE =
            Parameter.file("surface", "an STL file; in 2D also a CSV file with the corners x,y of a polygon");

    private static final int TASKS = 64;

    /** A surface is open if the rays of more than this share of the nodes inside it disagree. */
    private static final double OPEN = 0.1;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "the inside of a closed surface; chosen by the key surface";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SURFACE);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public InitialShape.Shape create(Discretization discretization, Inputs inputs, Settings settings) {
        Path file = Path.of(
                settings.find(SURFACE).orElseThrow(() -> inputs.fault(SURFACE, "is required: " + SURFACE.help())));
        Solid solid = read(file, discretization, inputs);
        double[] nodes = discretization.nodes();
        double[] phi = new double[nodes.length / 3];
        double[] votes = new double[phi.length];
        discretization.inParallel(TASKS, task -> {
            for (int node = task; node < phi.length; node += TASKS) {
                double[] point = Arrays.copyOfRange(nodes, 3 * node, 3 * node + 3);
                votes[node] = solid.shareInside(point);
                phi[node] = (votes[node] > 0.5 ? 1 : -1) * solid.distance(point);
            }
        });
        double[] counts = {
            Arrays.stream(votes).filter(vote -> vote > 0.5).count(),
            Arrays.stream(votes).filter(vote -> Math.abs(vote - 0.5) < 0.25).count()
        };
        discretization.communicator().reduce(counts, Communicator.Reduction.SUM);
        if (counts[1] > OPEN * counts[0]) {
            throw inputs.fault(SURFACE, file + ": the surface is not closed, so it has no inside; fill its holes");
        } else if (counts[0] == 0) {
            throw inputs.fault(
                    SURFACE,
                    file + ": no node of the mesh lies inside the surface, which reaches " + solid.bounds()
                            + "; check its place and its units");
        }
        return new InitialShape.Shape(discretization.fieldThrough(phi), Optional.empty());
    }

    private static Solid read(Path file, Discretization discretization, Inputs inputs) {
        try {
            if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|txt|tsv|dat)")) {
                return new Solid(StlFile.read(file), false);
            } else if (discretization.ambientDimension() == 3) {
                throw new InputException("a polygon needs a mesh in 2D; give an STL file");
            }
            return new Solid(PolygonFile.asWalls(file, discretization.nodes()[2]), true);
        } catch (IOException e) {
            throw inputs.fault(SURFACE, file + ": cannot be read: " + FileFaults.reason(e));
        } catch (InputException e) {
            throw inputs.fault(SURFACE, file + ": " + e.getMessage());
        }
    }
}

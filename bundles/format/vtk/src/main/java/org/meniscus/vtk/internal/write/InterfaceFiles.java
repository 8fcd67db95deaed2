package org.meniscus.vtk.internal.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.meniscus.api.output.Frame;
import org.meniscus.api.output.Picture;
import org.meniscus.api.space.Communicator;
import org.meniscus.api.space.Discretization;
import org.meniscus.io.Contour;

/** Writes the zero set of φ at a snapshot: a VTP file, in 3D an STL file too, and the index of the series. */
final class InterfaceFiles {
    private final Path directory;
    private final SeriesIndex series;

    InterfaceFiles(Path directory) {
        this.directory = directory;
        series = new SeriesIndex(directory.resolve("interface.pvd"), index -> List.of(name(index, ".vtp")));
    }

    /** Every rank must call this. The first one writes. */
    void write(Frame frame, Discretization discretization) throws IOException {
        Picture picture = frame.picture();
        Contour own = Contour.of(picture, picture.phi(), 0);
        Communicator ranks = discretization.communicator();
        List<double[]> points = ranks.gather(own.points());
        List<double[]> cells =
                ranks.gather(Arrays.stream(own.cells()).asDoubleStream().toArray());
        if (ranks.rank() > 0) {
            return;
        }
        int dimension = discretization.dimension();
        Contour whole = Contour.welded(
                IntStream.range(0, points.size())
                        .mapToObj(rank -> new Contour(
                                points.get(rank),
                                Arrays.stream(cells.get(rank))
                                        .mapToInt(point -> (int) point)
                                        .toArray()))
                        .toList(),
                dimension);
        int index = frame.snapshotTimes().size() - 1;
        VtpWriter.write(directory.resolve(name(index, ".vtp")), whole, dimension, discretization::inParallel);
        if (dimension == 3) {
            StlWriter.write(directory.resolve(name(index, ".stl")), whole);
        }
        series.write(frame.snapshotTimes());
    }

    private static String name(int index, String ending) {
        return String.format(Locale.ROOT, "interface_%04d%s", index, ending);
    }
}

package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meniscus.launcher.Installation;

/** Compiles and runs examples/host on the class path that docs/host-api.md gives. */
class HostExampleIT {
    private static final String JARS =
            "(commons-math3|org\\.meniscus\\.(api|fem|engine|host|(space|convection|redistance|volume)\\..*))-.*";

    @Test
    void theTankDrainsByTorricellisLaw(@TempDir Path folder) throws Exception {
        String classPath = new Installation(Command.HOME)
                .bundles().stream()
                        .filter(jar -> jar.getFileName().toString().matches(JARS))
                        .map(Path::toString)
                        .collect(Collectors.joining(File.pathSeparator));
        Path java = Path.of(System.getProperty("java.home"), "bin/java");
        String program =
                Command.CHECKOUT.resolve("examples/host/DrainingTank.java").toString();
        List<String> rows = new Command(folder, Map.of(), java, "-cp", classPath, program)
                .finish()
                .expect(0)
                .out()
                .lines()
                .skip(1)
                .toList();
        assertEquals(10, rows.size());
        for (int step = 1; step <= rows.size(); step++) {
            String[] row = rows.get(step - 1).split(",", -1);
            assertTrue(Integer.parseInt(row[1]) > 2, "the step is iterated");
            assertEquals(Math.pow(0.9 - 0.04 * step, 2), Double.parseDouble(row[2]), 1e-5);
        }
    }
}

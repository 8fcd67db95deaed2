package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds and installs the bindings, and uses them outside the checkout. */
class BindingsIT {
    private static final Path JARS = Command.CHECKOUT.resolve("bindings/jars/target/jars");

    @TempDir
    static Path folder;

    private static List<Double> ofJava;

    @BeforeAll
    static void turnTheDiscInJava() throws Exception {
        ofJava = numbers(
                shell(
                        "\"$JAVA_HOME/bin/java\" -XX:VMOptionsFile=\"$JARS/jvm.options\" -cp \"$JARS/*\" \"$ROOT/examples/host/Disc.java\""));
        assertEquals(Math.PI / 16, ofJava.get(0), 0.002);
        assertEquals(4, ofJava.get(1), 0.04);
    }

    private static String shell(String script) throws Exception {
        Map<String, String> environment = new HashMap<>(
                Map.of("ROOT", Command.CHECKOUT.toString(), "JARS", JARS.toString(), "PYTHON", Tools.PYTHON));
        environment.putAll(
                Map.of("PYTHONPATH", folder.resolve("site").toString(), "XDG_CACHE_HOME", folder.toString()));
        environment.putAll(MpiIT.ENVIRONMENT);
        environment.keySet().removeIf(name -> name.startsWith("MENISCUS_"));
        Command.Outcome outcome = new Command(folder, environment, "sh", "-ec", script).finish();
        assertEquals(0, outcome.exitCode(), outcome.out() + outcome.err());
        return outcome.out();
    }

    private static List<Double> numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s,]+", -1))
                .map(Double::valueOf)
                .toList();
    }

    @Test
    void cAndFortranGiveJavasBitsAndSurviveMisuse() throws Exception {
        Tools.require(folder, "cmake, gcc and gfortran", "cmake --version && cc --version && gfortran --version");
        shell(
                "cmake -S \"$ROOT/bindings/c\" -B c -DMENISCUS_JARS=\"$JARS\" -DMENISCUS_STRICT=ON; cmake --build c; cmake --install c --prefix usr");
        assertEquals(
                ofJava,
                numbers(
                        shell(
                                "cc \"$ROOT/bindings/c/examples/disc.c\" -Iusr/include -Lusr/lib -lmeniscus -Wl,-rpath,usr/lib; ./a.out")));
        assertEquals(ofJava, numbers(shell("c/disc_fortran")));
        assertEquals("0\n", shell("c/misuse_c"));
        Tools.require(folder, "libopenmpi-dev", "test -x c/disc_mpi");
        List<Double> onRanks = numbers(shell("mpirun -n 2 c/disc_mpi"));
        assertEquals(ofJava.get(0), onRanks.get(0), 1e-9);
        assertEquals(0.5 + 0.125 * Math.cos(50.0 / 32), onRanks.get(1), 5e-4);
        for (String fault : List.of(
                "JAVA_HOME=/nowhere",
                "MENISCUS_JARS=/nowhere",
                "MENISCUS_JAVA_OPTS=-Xmx1k",
                "MENISCUS_JAVA_OPTS=-nonsense")) {
            assertTrue(shell(fault + " c/misuse_c").endsWith("7\n"), fault);
        }
    }

    private static void installTheWheel() throws Exception {
        Tools.require(
                folder,
                "python3-jpype, -build, -pip, -wheel, -pytest and -meshio",
                Tools.PYTHON + " -c 'import jpype, build, pip, wheel, pytest, meshio'");
        shell(
                "[ -d site ] && exit; cp -r \"$ROOT/bindings/python\" source; MENISCUS_JARS=\"$JARS\" $PYTHON -m build --no-isolation --wheel source;"
                        + "$PYTHON -m pip install --no-index --no-deps --target site source/dist/*.whl");
    }

    @Test
    void theWheelGivesJavasBitsAndPassesItsTests() throws Exception {
        installTheWheel();
        assertEquals(ofJava, numbers(shell("$PYTHON -m meniscus.example")));
        shell("$PYTHON -m pytest -q source/tests");
    }

    @Test
    void aPartitionedHostGetsWhatAWholeOneDoes() throws Exception {
        Tools.require(folder, "python3-mpi4py", Tools.PYTHON + " -c 'import mpi4py'");
        installTheWheel();
        shell("MENISCUS_JAVA_OPTS=-XX:TieredStopAtLevel=1 mpirun -n 3 $PYTHON -m mpi4py source/tests/on_ranks.py");
    }

    /** The reference is that of Hysing and others (2009), who give the greatest rise velocity as 0.2417 at t = 0.92. */
    @Test
    void aBubbleRisesInFenicsxOnTwoRanks() throws Exception {
        Tools.require(folder, "python3-dolfinx", Tools.PYTHON + " -c 'import dolfinx'");
        installTheWheel();
        assertEquals(
                0.2417,
                numbers(
                                shell(
                                        "mpirun -n 2 $PYTHON \"$ROOT/examples/host/fenicsx_bubble.py\" 16 0.92 >rows; tail -1 rows"))
                        .get(2),
                0.012);
    }

    @Test
    void allPythonIsLintedAndItsSourceTypeChecked() throws Exception {
        Tools.require(folder, "flake8 and mypy", Tools.PYTHON + " -c 'import flake8, mypy'");
        shell("cache=$PWD/mypy; cd \"$ROOT\"; $PYTHON -m flake8; $PYTHON -m mypy --cache-dir \"$cache\"");
    }
}

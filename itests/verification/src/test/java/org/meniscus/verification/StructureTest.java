package org.meniscus.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.meniscus.testkit.Rig;

/** The rules of docs/architecture.md that imports can show. */
class StructureTest {
    private static final int MOST_FILES = 17;
    private static final Pattern IMPORT =
            Pattern.compile("^import (?:static )?(org\\.meniscus[a-z0-9.]*)\\.[A-Z]", Pattern.MULTILINE);

    private static final Map<String, Set<String>> IMPORTS = new TreeMap<>();
    private static final Map<String, List<Path>> FILES = new TreeMap<>();

    @BeforeAll
    static void readSources() throws IOException {
        try (Stream<Path> all = Files.walk(Rig.root().resolve("bundles"))) {
            for (Path file : all.filter(path -> path.toString().matches(".*/src/main/java/.*/[A-Z]\\w*\\.java"))
                    .toList()) {
                String name = file.getParent()
                        .toString()
                        .replaceFirst(".*/src/main/java/", "")
                        .replace('/', '.');
                FILES.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
                IMPORT.matcher(Files.readString(file))
                        .results()
                        .map(found -> found.group(1))
                        .filter(other -> !other.equals(name))
                        .forEach(IMPORTS.computeIfAbsent(name, key -> new TreeSet<>())::add);
            }
        }
        assertTrue(FILES.size() > 30);
    }

    @Test
    void noPackagesImportEachOtherInACircle() {
        Map<String, Set<String>> left = new TreeMap<>(IMPORTS);
        while (left.entrySet().removeIf(entry -> entry.getValue().stream().noneMatch(left::containsKey))) {
            // What remains once every leaf is gone lies on a circle, or leads to one.
        }
        assertEquals(Set.of(), left.keySet());
    }

    @Test
    void noPackageIsAHeap() {
        FILES.forEach(
                (name, files) -> assertTrue(files.size() <= MOST_FILES, name + " has " + files.size() + " files"));
    }

    @Test
    void formatsAndStrategiesUseOnlyWhatAThirdPartyMay() {
        FILES.forEach((name, files) -> {
            String bundle =
                    Rig.root().resolve("bundles").relativize(files.get(0)).toString();
            if (bundle.matches("(format|mesh|space|shape|velocity|convection|redistance|reinitialize|volume)/.*")) {
                for (String other : IMPORTS.get(name)) {
                    assertTrue(
                            other.matches("org\\.meniscus\\.(api.*|fem|io|io.mesh|hdf5|geometry)")
                                    || other.startsWith(name.replaceFirst("\\.internal.*", "")),
                            name + " imports " + other);
                }
            }
        });
    }
}

package org.meniscus.itests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

class ExtensionsIT {
    private static final String JARS = "my 100% jars";

    @TempDir
    Path folder;

    public static final class Greeter implements BundleActivator {
        @Override
        public void start(BundleContext context) {
            System.err.println("extension started");
        }

        @Override
        public void stop(BundleContext context) {
            System.err.println("extension stopped");
        }
    }

    @Test
    void extensionsRunAndMayNeedEachOther() throws Exception {
        jar(
                "a.jar",
                Map.of(
                        "Bundle-SymbolicName",
                        "a",
                        "Bundle-Activator",
                        Greeter.class.getName(),
                        "Import-Package",
                        "org.osgi.framework,org.meniscus.api,library"));
        jar("b.jar", Map.of("Bundle-SymbolicName", "b", "Export-Package", "library"));
        String listing = Command.meniscus(folder, Map.of(), "--bundles=" + JARS, "list", "--bundles", JARS)
                .finish()
                .expect(0)
                .saying("extension started")
                .saying("extension stopped")
                .out();
        assertTrue(listing.contains("supg"), listing);
    }

    @Test
    void badFoldersAreRefused() throws Exception {
        refused().saying(JARS + ": no such folder");
        Files.createFile(folder.resolve(JARS));
        refused().saying("not a folder");
        Files.delete(folder.resolve(JARS));
        Files.createDirectory(folder.resolve(JARS));
        refused().saying("holds no .jar");
        Command.meniscus(folder, Map.of(), "list", "--bundles")
                .finish()
                .expect(2)
                .saying("needs a folder");
    }

    @Test
    void badJarsAreRefused() throws Exception {
        jar("a.jar", Map.of("Bundle-SymbolicName", "a", "Import-Package", "org.meniscus.api;version=99"));
        refused().saying("a.jar: cannot be started: it imports the package org.meniscus.api (version 99.0.0)");
        jar("a.jar", Map.of());
        refused().saying("a.jar: cannot be installed: it is not an OSGi bundle");
        Files.writeString(folder.resolve(JARS).resolve("a.jar"), "text");
        refused().saying("a.jar: cannot be read as a jar");
    }

    private Command.Outcome refused() throws Exception {
        return Command.meniscus(folder, Map.of(), "list", "--bundles", JARS)
                .finish()
                .expect(2);
    }

    private void jar(String name, Map<String, String> headers) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Bundle-ManifestVersion", "2");
        headers.forEach(manifest.getMainAttributes()::putValue);
        String entry = Greeter.class.getName().replace('.', '/') + ".class";
        Path file = Files.createDirectories(folder.resolve(JARS)).resolve(name);
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest);
                InputStream code = Greeter.class.getResourceAsStream("/" + entry)) {
            jar.putNextEntry(new JarEntry(entry));
            code.transferTo(jar);
        }
    }
}

package org.meniscus.console.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.Version;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Keeps a bundle installed for as long as any jar in deploy/ holds it. File Install takes two jars with one name and version for one bundle, and
 * uninstalls that when either goes. It installs the other again once it is restarted.
 */
@Component(immediate = true)
public final class DeployedCopies {
    private static final System.Logger LOG = System.getLogger(DeployedCopies.class.getName());

    private final BundleContext context;
    private final SynchronousBundleListener listener = this::changed;

    @Activate
    public DeployedCopies(BundleContext context) {
        this.context = context;
        context.addBundleListener(listener);
    }

    @Deactivate
    void close() {
        context.removeBundleListener(listener);
    }

    private void changed(BundleEvent event) {
        // What a user uninstalls by command is to stay so.
        if (event.getType() != BundleEvent.UNINSTALLED
                || !Thread.currentThread().getName().startsWith("fileinstall")) {
            return;
        }
        Bundle gone = event.getBundle();
        try (DirectoryStream<Path> jars =
                Files.newDirectoryStream(Path.of(URI.create(gone.getLocation())).resolveSibling("."), "*.jar")) {
            for (Path jar : jars) {
                if (holds(jar, gone)) {
                    // Stopping it waits for this thread.
                    new Thread(this::restartFileInstall, "meniscus-deploy").start();
                    return;
                }
            }
        } catch (IOException | IllegalArgumentException | FileSystemNotFoundException e) {
            LOG.log(System.Logger.Level.DEBUG, "no other jar of " + gone.getLocation() + " can be deployed: " + e);
        }
    }

    private void restartFileInstall() {
        try {
            for (Bundle bundle : context.getBundles()) {
                if ("org.apache.felix.fileinstall".equals(bundle.getSymbolicName())) {
                    bundle.stop(Bundle.STOP_TRANSIENT);
                    bundle.start(Bundle.START_TRANSIENT);
                }
            }
        } catch (BundleException | IllegalStateException e) {
            LOG.log(System.Logger.Level.WARNING, "File Install could not be restarted", e);
        }
    }

    private static boolean holds(Path jar, Bundle bundle) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Attributes headers = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
            return String.valueOf(headers.getValue(Constants.BUNDLE_SYMBOLICNAME))
                            .split(";", 2)[0]
                            .strip()
                            .equals(bundle.getSymbolicName())
                    && Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION))
                            .equals(bundle.getVersion());
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }
}

package org.meniscus.host.internal;

import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.engine.Catalog;
import org.meniscus.host.Engine;
import org.meniscus.host.Setup;
import org.meniscus.host.internal.arrays.Checks;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The engine, with the services of a catalog. */
@Component(service = Engine.class)
public class CatalogEngine implements Engine {
    private final Catalog catalog;

    @Activate
    public CatalogEngine(@Reference Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public Setup setup(NodalMesh mesh, double[] phi) {
        Checks.requireNodal("phi", phi, 1, mesh);
        return new CatalogSetup(catalog, mesh, phi.clone());
    }
}

package org.meniscus.host.internal;

import java.util.ServiceLoader;
import org.meniscus.engine.Catalog;

/** The engine that {@link ServiceLoader} makes, for a host without OSGi. */
public final class ClassPathEngine extends CatalogEngine {
    public ClassPathEngine() {
        super(Catalog.onClassPath());
    }
}

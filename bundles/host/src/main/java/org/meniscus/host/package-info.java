/** Drives Meniscus from a host solver that owns the mesh and the velocity. Start at {@link org.meniscus.host.Engine}. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.host;

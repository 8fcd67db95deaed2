/** Meshes as plain values, and the services that read or make them. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.api.mesh;

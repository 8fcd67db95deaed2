/** Function spaces on a mesh, and the batches of points over which formulas are written. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.api.space;

/** Services that watch a run and write its results. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.api.output;

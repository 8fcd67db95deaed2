/** A toolkit for those who write a strategy. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.fem;

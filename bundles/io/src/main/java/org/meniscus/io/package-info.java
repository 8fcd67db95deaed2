/** A toolkit for those who write a file format: numbers, points and contours. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.io;

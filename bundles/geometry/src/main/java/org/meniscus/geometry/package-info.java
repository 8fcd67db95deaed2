/** The shape of an interface: closest points, distance, normal and curvature. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.geometry;

/** The services of a time step, which are convection, redistancing and volume correction, and what passes between them. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.api.step;

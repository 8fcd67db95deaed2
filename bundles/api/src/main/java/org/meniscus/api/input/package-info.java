/** The services that give a run its initial shape, its velocity and its stored fields. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.api.input;

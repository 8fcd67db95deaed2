/** The service that makes a pressure solve fast. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.api.solve;

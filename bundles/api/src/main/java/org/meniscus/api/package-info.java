/** What every service has: a name, described parameters, and two ways to fail. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.1.0")
package org.meniscus.api;

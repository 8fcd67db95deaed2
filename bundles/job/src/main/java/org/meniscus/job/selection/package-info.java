/** The services that a job runs with, and swaps among them. For Meniscus's own bundles; not part of the API. */
@org.osgi.annotation.bundle.Export(attribute = {"meniscus=internal", "mandatory:=meniscus"})
@org.osgi.annotation.versioning.Version("0.1.0")
package org.meniscus.job.selection;

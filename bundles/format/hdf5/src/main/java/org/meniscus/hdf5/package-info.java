/** Arrays in HDF5 files, for those who write a file format. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package org.meniscus.hdf5;

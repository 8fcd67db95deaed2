package org.meniscus.vtk.internal.read;

/**
 * The field to decode from a file.
 *
 * @param prefersCells whether cell data holds where point data has the name too
 */
record WantedField(String name, boolean prefersCells) {}

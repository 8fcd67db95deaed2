package org.meniscus.vtk.internal.piece;

/**
 * The field to decode from a file.
 *
 * @param prefersCells whether cell data holds where point data has the name too
 */
public record WantedField(String name, boolean prefersCells) {}

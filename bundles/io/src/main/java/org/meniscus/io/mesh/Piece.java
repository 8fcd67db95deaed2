package org.meniscus.io.mesh;

import org.meniscus.api.mesh.CellShape;

/** One of the cells that an element of a file becomes, with the first few of its {@link CellShape#nodes}. */
record Piece(CellShape shape, int[] nodes) {}

package org.meniscus.api.output;

import org.meniscus.api.mesh.NodalMesh;

/**
 * A state sampled on straight-sided cells, for drawing. Curved cells and cells of higher degree are subdivided. Where
 * φ̂ may jump, neighbouring cells do not share their points. Do not write to the arrays.
 *
 * @param mesh of order 1, with every node in a cell
 * @param phi φ at each node
 * @param phiHat φ̂ at each node
 * @param heaviside H at each node
 */
public record Picture(NodalMesh mesh, double[] phi, double[] phiHat, double[] heaviside) {}

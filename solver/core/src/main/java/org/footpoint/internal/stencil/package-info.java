/**
 * RBF-FD weights: the interpolation P, the Laplacian W and the derivatives Dₖ, in lattice units.
 */
@NullMarked
package org.footpoint.internal.stencil;

import org.jspecify.annotations.NullMarked;

/**
 * Conjugate gradients on the normal equations, in single precision inside a double-precision
 * refinement.
 */
@NullMarked
package org.footpoint.internal.linalg.multilevel;

import org.jspecify.annotations.NullMarked;

/** From equations to linear systems: time steps, steady states and eigenvalues. */
@NullMarked
package org.footpoint.internal.pde;

import org.jspecify.annotations.NullMarked;

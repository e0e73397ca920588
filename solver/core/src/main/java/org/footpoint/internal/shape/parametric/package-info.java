/** Curves and surfaces given by their coordinate functions. */
@NullMarked
package org.footpoint.internal.shape.parametric;

import org.jspecify.annotations.NullMarked;

/** Shapes whose closest points are known in closed form, or from one equation. */
@NullMarked
package org.footpoint.internal.shape.analytic;

import org.jspecify.annotations.NullMarked;

/** Curves and surfaces given as the zeros of a function. */
@NullMarked
package org.footpoint.internal.shape.levelset;

import org.jspecify.annotations.NullMarked;

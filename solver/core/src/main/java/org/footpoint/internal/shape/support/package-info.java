/** Vectors, small fits and the spatial index that the kinds of surface share. */
@NullMarked
package org.footpoint.internal.shape.support;

import org.jspecify.annotations.NullMarked;

/** Surfaces fitted to scattered points. */
@NullMarked
package org.footpoint.internal.shape.cloud;

import org.jspecify.annotations.NullMarked;

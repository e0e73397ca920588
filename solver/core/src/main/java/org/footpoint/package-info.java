/** The way in: {@link org.footpoint.Footpoint} solves a problem. */
@NullMarked
package org.footpoint;

import org.jspecify.annotations.NullMarked;

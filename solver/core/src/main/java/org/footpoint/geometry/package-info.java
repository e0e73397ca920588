/** Curves and surfaces, known through their closest points. */
@NullMarked
package org.footpoint.geometry;

import org.jspecify.annotations.NullMarked;

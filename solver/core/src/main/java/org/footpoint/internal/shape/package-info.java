/** The kinds of surface, and a report on what a mesh holds. */
@NullMarked
package org.footpoint.internal.shape;

import org.jspecify.annotations.NullMarked;

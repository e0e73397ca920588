/** Moving surfaces: the grid based particle method, and its coupling to the time loop. */
@NullMarked
package org.footpoint.internal.motion;

import org.jspecify.annotations.NullMarked;

/** Direct solvers of sparse least-squares problems: factor once, solve often, close. */
@NullMarked
package org.footpoint.internal.linalg.direct;

import org.jspecify.annotations.NullMarked;

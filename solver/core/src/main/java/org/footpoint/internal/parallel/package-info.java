/** The threads of a run. */
@NullMarked
package org.footpoint.internal.parallel;

import org.jspecify.annotations.NullMarked;

/** The two ways in which a run can fail. */
@NullMarked
package org.footpoint.error;

import org.jspecify.annotations.NullMarked;

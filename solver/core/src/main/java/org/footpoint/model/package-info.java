/** What to solve, and what a run reports. */
@NullMarked
package org.footpoint.model;

import org.jspecify.annotations.NullMarked;

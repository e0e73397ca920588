/** Whole processes, timed beside the baseline. */
@NullMarked
package org.footpoint.benchmarks.speed;

import org.jspecify.annotations.NullMarked;

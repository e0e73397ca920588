/** JMH benchmarks of the hot kernels, on the unit sphere at Δx = 0.025. */
@NullMarked
package org.footpoint.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;

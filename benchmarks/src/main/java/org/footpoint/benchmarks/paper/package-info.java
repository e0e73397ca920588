/** The static experiments of Petras, Ling, Piret and Ruuth (2019). */
@NullMarked
package org.footpoint.benchmarks.paper;

import org.jspecify.annotations.NullMarked;

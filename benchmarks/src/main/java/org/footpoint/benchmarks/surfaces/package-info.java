/** What large surfaces cost. */
@NullMarked
package org.footpoint.benchmarks.surfaces;

import org.jspecify.annotations.NullMarked;

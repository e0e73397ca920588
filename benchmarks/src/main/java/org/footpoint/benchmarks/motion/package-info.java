/** The paper's experiments on moving surfaces, and the cost of a moving step. */
@NullMarked
package org.footpoint.benchmarks.motion;

import org.jspecify.annotations.NullMarked;

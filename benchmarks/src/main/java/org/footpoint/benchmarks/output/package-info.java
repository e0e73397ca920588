/** What frames and checkpoints cost, and whether killed runs resume. */
@NullMarked
package org.footpoint.benchmarks.output;

import org.jspecify.annotations.NullMarked;

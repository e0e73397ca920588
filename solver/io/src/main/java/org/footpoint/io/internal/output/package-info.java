/** The folder that a run writes: tables, VTK frames and the summary. */
@NullMarked
package org.footpoint.io.internal.output;

import org.jspecify.annotations.NullMarked;

/** Stores a run's state, and finds the latest that is sound. */
@NullMarked
package org.footpoint.io.internal.checkpoint;

import org.jspecify.annotations.NullMarked;

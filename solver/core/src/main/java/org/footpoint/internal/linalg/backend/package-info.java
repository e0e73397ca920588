/** Chooses a backend for a system, and builds its solver. */
@NullMarked
package org.footpoint.internal.linalg.backend;

import org.jspecify.annotations.NullMarked;

/** The lattice nodes near the surface, and their footpoints. */
@NullMarked
package org.footpoint.internal.tube;

import org.jspecify.annotations.NullMarked;

/** Readers of meshes and point clouds. */
@NullMarked
package org.footpoint.io.internal.surface;

import org.jspecify.annotations.NullMarked;

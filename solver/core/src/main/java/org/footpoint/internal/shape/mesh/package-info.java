/** Triangle meshes: cleaning, the smooth surface through the vertices, closest points. */
@NullMarked
package org.footpoint.internal.shape.mesh;

import org.jspecify.annotations.NullMarked;

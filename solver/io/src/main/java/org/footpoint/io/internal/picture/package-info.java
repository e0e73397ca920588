/** Draws preview.png in plain Java, so that it needs no display, fonts or native library. */
@NullMarked
package org.footpoint.io.internal.picture;

import org.jspecify.annotations.NullMarked;

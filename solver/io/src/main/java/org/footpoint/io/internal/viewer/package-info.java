/** Builds view.html, a page that holds its own data and scripts. */
@NullMarked
package org.footpoint.io.internal.viewer;

import org.jspecify.annotations.NullMarked;

/** The direct backends from Java and from C++, timed on the same matrix. */
@NullMarked
package org.footpoint.nativebench;

import org.jspecify.annotations.NullMarked;

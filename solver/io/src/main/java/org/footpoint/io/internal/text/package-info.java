/** Text as people save it: encodings, line ends and numbers. */
@NullMarked
package org.footpoint.io.internal.text;

import org.jspecify.annotations.NullMarked;

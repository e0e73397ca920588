/** The discrete problem, in formats that other programs read. */
@NullMarked
package org.footpoint.io.internal.export;

import org.jspecify.annotations.NullMarked;

/**
 * The stacked system [A; c(I−P)] of one or more fields, as a description and in exact arithmetic.
 */
@NullMarked
package org.footpoint.internal.linalg;

import org.jspecify.annotations.NullMarked;

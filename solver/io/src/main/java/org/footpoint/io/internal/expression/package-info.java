/** The expression and equation language, from text to compiled formulas. */
@NullMarked
package org.footpoint.io.internal.expression;

import org.jspecify.annotations.NullMarked;

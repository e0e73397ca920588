/**
 * The inner loops, each with the Vector API and in plain Java. No other package imports the
 * incubator.
 */
@NullMarked
package org.footpoint.internal.kernel;

import org.jspecify.annotations.NullMarked;

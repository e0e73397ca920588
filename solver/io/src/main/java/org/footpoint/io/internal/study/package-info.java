/** Studies made of many runs, with their tables and plots. */
@NullMarked
package org.footpoint.io.internal.study;

import org.jspecify.annotations.NullMarked;

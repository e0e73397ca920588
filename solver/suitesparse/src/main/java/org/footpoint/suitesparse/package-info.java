/** The backends {@code spqr} and {@code cholmod}, which call the installed SuiteSparse. */
@NullMarked
package org.footpoint.suitesparse;

import org.jspecify.annotations.NullMarked;

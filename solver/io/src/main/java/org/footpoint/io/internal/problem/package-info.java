/** Problem files: from TOML to a problem, with errors that quote their line. */
@NullMarked
package org.footpoint.io.internal.problem;

import org.jspecify.annotations.NullMarked;

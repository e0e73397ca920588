/** The footpoint command: one class a subcommand. */
@NullMarked
package org.footpoint.cli;

import org.jspecify.annotations.NullMarked;

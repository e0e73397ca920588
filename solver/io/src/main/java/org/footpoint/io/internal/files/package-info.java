/** Writes files whole or not at all, and keeps users' text as text in them. */
@NullMarked
package org.footpoint.io.internal.files;

import org.jspecify.annotations.NullMarked;

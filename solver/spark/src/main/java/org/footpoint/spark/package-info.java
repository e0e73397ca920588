/** Sweeps on Apache Spark, found as a service. */
@NullMarked
package org.footpoint.spark;

import org.jspecify.annotations.NullMarked;

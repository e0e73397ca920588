package org.footpoint.io.internal.surface;

/** The largest things that the readers accept. */
final class Limits {
  /** Vertices or faces: three numbers for each must fit one array. */
  static final int COUNT = 500_000_000;

  /** Corners of one polygon, whose triangulation takes quadratic time. */
  static final int CORNERS = 10_000;

  /** Properties of a PLY element, or columns of a table. */
  static final int COLUMNS = 1_000;

  private Limits() {}

  /** The next capacity of a full list. */
  static int grow(int size) {
    if (size >= 3 * COUNT) {
      throw new OutOfMemoryError("more than " + COUNT + " vertices or triangles");
    }
    return (int) Math.min(3L * COUNT, 1024L + size + size / 2);
  }
}

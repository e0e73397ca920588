package org.footpoint.model;

import org.footpoint.error.InputException;

/** Range checks on settings, which name the problem-file key. */
final class Checks {
  private Checks() {}

  static double positive(String key, double value) {
    require(value > 0 && Double.isFinite(value), key, "a positive number", value);
    return value;
  }

  static void require(boolean holds, String key, String expected, Object value) {
    if (!holds) {
      throw InputException.at(key, key + " must be " + expected + ", not " + value);
    }
  }
}

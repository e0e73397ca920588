package org.footpoint.model;

import java.util.Locale;

/** Spells constants as problem files do. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

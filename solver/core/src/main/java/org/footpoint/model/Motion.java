package org.footpoint.model;

import java.util.List;

/** How the surface moves. The formulas may read position, time, normal, curvature and fields. */
public final class Motion {
  private final List<Formula> components;

  private Motion(List<Formula> components) {
    this.components = components;
  }

  /** Motion along the outward normal. */
  public static Motion normalSpeed(Formula speed) {
    return new Motion(List.of(speed));
  }

  /** Motion with a full velocity. A curve ignores z. */
  public static Motion velocity(Formula x, Formula y, Formula z) {
    return new Motion(List.of(x, y, z));
  }

  /** Whether the motion is given as a normal speed. */
  public boolean isNormal() {
    return components.size() == 1;
  }

  /** The normal speed alone, or the velocity's three components. */
  public List<Formula> components() {
    return components;
  }
}

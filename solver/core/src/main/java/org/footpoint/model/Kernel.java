package org.footpoint.model;

/** Which code runs the inner loops. */
public enum Kernel {
  /** The Vector API where the JVM and the processor have it. */
  AUTO,
  /** The Vector API. */
  VECTOR,
  /** Plain Java. */
  SCALAR;

  /** The name in a problem file. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}

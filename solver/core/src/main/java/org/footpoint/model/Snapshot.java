package org.footpoint.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A run's state as named arrays, to be stored unchanged. What they mean is internal. */
public final class Snapshot {
  private final Map<String, double[]> doubles;
  private final Map<String, float[]> floats;
  private final Map<String, int[]> ints;

  /** A snapshot that holds the given arrays. */
  public Snapshot(
      Map<String, double[]> doubles, Map<String, float[]> floats, Map<String, int[]> ints) {
    this.doubles = Collections.unmodifiableMap(new TreeMap<>(doubles));
    this.floats = Collections.unmodifiableMap(new TreeMap<>(floats));
    this.ints = Collections.unmodifiableMap(new TreeMap<>(ints));
  }

  /** The arrays of doubles, sorted by name. */
  public Map<String, double[]> doubles() {
    return doubles;
  }

  /** The arrays of floats, sorted by name. */
  public Map<String, float[]> floats() {
    return floats;
  }

  /** The arrays of integers, sorted by name. */
  public Map<String, int[]> ints() {
    return ints;
  }
}

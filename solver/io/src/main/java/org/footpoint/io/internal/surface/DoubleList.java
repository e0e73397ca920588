package org.footpoint.io.internal.surface;

import java.util.Arrays;

/** A growing array of doubles. */
final class DoubleList {
  private double[] values;
  private int size;

  DoubleList(int capacity) {
    values = new double[capacity];
  }

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Limits.grow(size));
    }
    values[size++] = value;
  }

  double get(int index) {
    return values[index];
  }

  int size() {
    return size;
  }

  /** The values, shared with this list if they fill it. */
  double[] toArray() {
    return size == values.length ? values : Arrays.copyOf(values, size);
  }
}

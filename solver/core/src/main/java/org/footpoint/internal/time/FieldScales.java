package org.footpoint.internal.time;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Discretisation;

/**
 * The size against which each field's error counts: its largest magnitude now, or a hundredth of
 * its largest so far if that is more.
 */
final class FieldScales {
  /** The part of its peak below which a field's size no longer falls. */
  static final double FLOOR = 0.01;

  private static final String KEY = "peaks";

  private final double[] peaks;
  private final double[] magnitudes;

  FieldScales(History history, Archive archive) {
    peaks = archive.has(KEY) ? archive.doubles(KEY).clone() : new double[history.newest().length];
    magnitudes = new double[peaks.length];
    note(history);
  }

  /** The largest magnitude at the nodes that users see. */
  static double magnitude(Discretisation space, double[] values) {
    double largest = 0;
    for (int node = 0; node < values.length; node++) {
      if (!(Math.abs(values[node]) <= largest) && space.isReported(node)) {
        largest = Double.isNaN(values[node]) ? Double.POSITIVE_INFINITY : Math.abs(values[node]);
      }
    }
    return largest;
  }

  /** The node that users see at which the magnitude is largest. */
  static int largestAt(Discretisation space, double[] values) {
    double largest = magnitude(space, values);
    return IntStream.range(0, values.length)
        .filter(node -> !(Math.abs(values[node]) < largest) && space.isReported(node))
        .findFirst()
        .orElse(0);
  }

  /** Takes in a history's newest state. */
  void note(History history) {
    Arrays.setAll(magnitudes, k -> magnitude(history.space(), history.newest()[k]));
    Arrays.setAll(peaks, k -> Math.max(peaks[k], magnitudes[k]));
  }

  double magnitude(int field) {
    return magnitudes[field];
  }

  double peak(int field) {
    return peaks[field];
  }

  double of(int field) {
    return Math.max(FLOOR * peaks[field], magnitudes[field]);
  }

  void save(Archive archive) {
    archive.put(KEY, peaks.clone());
  }
}

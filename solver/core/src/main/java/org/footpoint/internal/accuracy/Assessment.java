package org.footpoint.internal.accuracy;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.footpoint.model.ErrorEstimate;

/**
 * The estimated errors of an attempt, for each field or eigenvalue, and last for a moving surface.
 *
 * @param gap the largest difference from the run that it was measured against
 * @param global false if {@code inSpace} tells only how well a pattern is resolved
 * @param measures the errors of the measured numbers, which are reported and decide nothing
 * @param isSure false if the rate of convergence was guessed, and matters
 */
@SuppressWarnings("ArrayRecordComponent")
record Assessment(
    double[] inSpace,
    double[] inTime,
    double gap,
    boolean global,
    boolean isSure,
    Map<String, Double> measures) {
  /** Rounding and the linear solves leave at least this. */
  private static final double FLOOR = 1e-13;

  /** How well each field is resolved. */
  static Assessment ofPattern(double[] lost) {
    return new Assessment(lost, new double[lost.length], Double.NaN, false, true, Map.of());
  }

  /** Stands for an estimate that could not be made. */
  static Assessment unknown(int items) {
    return new Assessment(new double[items], new double[items], Double.NaN, true, false, Map.of());
  }

  double space() {
    return DoubleStream.of(inSpace).max().orElse(0);
  }

  double time() {
    return DoubleStream.of(inTime).max().orElse(0);
  }

  double of(int item) {
    return Math.max(FLOOR, inSpace[item] + inTime[item]);
  }

  /** These errors, with the largest in space raised to a known bound. */
  Assessment atLeast(double error) {
    double[] raised = inSpace.clone();
    raised[worst()] = Math.max(error, raised[worst()]);
    return new Assessment(raised, inTime, gap, global, isSure, measures);
  }

  /** The item with the largest error. */
  int worst() {
    return IntStream.range(0, inSpace.length)
        .boxed()
        .max(Comparator.comparingDouble(this::of))
        .orElse(0);
  }

  double total() {
    return of(worst());
  }

  Map<String, ErrorEstimate> byName(Solution found) {
    List<String> names = found.names();
    Map<String, ErrorEstimate> estimates = new LinkedHashMap<>();
    for (int item = 0; item < names.size(); item++) {
      estimates.put(names.get(item), new ErrorEstimate(of(item), global, found.decay(item)));
    }
    measures.forEach(
        (name, error) -> estimates.put(name, new ErrorEstimate(Math.max(FLOOR, error), true, 1)));
    return estimates;
  }
}

package org.footpoint.internal.time;

import java.util.List;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.model.Scheme;

/**
 * What the last step of one field, or of one coordinate of a moving surface, says of the error of
 * each order k: about (u − P)/(k + 1) in a step, where P extrapolates the k + 1 states before u
 * (Brenan, Campbell and Petzold, 1996).
 *
 * <p>An error l is measured as ‖l‖₁·‖Δu‖∞/‖Δu‖₁, its mean over the region that changes. A narrow
 * front then counts in full, and a kink in time at a few nodes, which each node has only once, does
 * not.
 */
final class LocalError {
  /** The field's largest magnitude, and its largest change in the step. */
  final double magnitude;

  final double change;
  final double step;
  private final Discretisation space;
  private final List<Double> times;
  private final List<double[]> states;
  private final double[] scratch;
  private final double concentration;
  private final double[][] known = new double[Scheme.values().length + 2][];

  /** The errors of a history's newest state; {@code scratch} holds a value for each node. */
  LocalError(History history, int channel, double[] scratch) {
    space = history.space();
    times = history.times();
    states = history.of(channel);
    this.scratch = scratch;
    step = times.get(0) - times.get(1);
    magnitude = FieldScales.magnitude(space, states.get(0));
    double[] norms = correction(0);
    change = norms[1];
    concentration = norms[0] > 0 ? change / norms[0] : 1;
  }

  /** The highest order that the history can judge. */
  int highestOrder() {
    return times.size() - 2;
  }

  /** ‖u − P‖₁ and ‖u − P‖∞. */
  private double[] correction(int degree) {
    if (known[degree] == null) {
      Vectors.combine(
          StepFormula.correction(times, degree), states, scratch, space.context().workers());
      double sum = 0;
      double largest = 0;
      for (int node = 0; node < scratch.length; node++) {
        double size = space.isRegular(node) ? Math.abs(scratch[node]) : 0;
        sum += size;
        largest = size > largest ? size : largest;
      }
      known[degree] = new double[] {sum, Double.isNaN(sum) ? Double.POSITIVE_INFINITY : largest};
    }
    return known[degree];
  }

  /**
   * The error of the step that was taken.
   *
   * @param pointwise the weight of the largest error at one node, up to 1
   */
  double taken(int order, double pointwise) {
    return norm(order, pointwise) * step / (times.get(0) - times.get(order + 1));
  }

  /** The error that steps of this length would have if all earlier ones had it too. */
  double regular(int order, double pointwise) {
    double factor = 1.0 / (order + 1);
    for (int age = 1; age <= order + 1; age++) {
      factor *= age * step / (times.get(0) - times.get(age));
    }
    return norm(order, pointwise) * factor;
  }

  private double norm(int order, double pointwise) {
    double[] norms = correction(order);
    return Double.isInfinite(norms[1])
        ? norms[1]
        : Math.max(pointwise * norms[1], Math.min(norms[1], concentration * norms[0]));
  }

  /** How far the values are from those that users see, which the method changes in any step. */
  double inconsistency() {
    double[] values = states.get(0);
    Vectors.combine(
        new double[] {1, -1},
        List.of(space.onSurface(values), values),
        scratch,
        space.context().workers());
    return FieldScales.magnitude(space, scratch);
  }
}

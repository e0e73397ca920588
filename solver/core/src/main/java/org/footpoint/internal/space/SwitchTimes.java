package org.footpoint.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.footpoint.model.Formula;

/**
 * The times at which the equations jump or have a kink: where one of the formulas' {@link
 * Formula#switches} passes through a whole number. Each switch is sampled between the times of
 * those inside it, so that {@code mod(t, 300) < 0.01} is found however short it is.
 */
public final class SwitchTimes {
  /** Times closer than this fraction of the run are one time. */
  public static final double SAME = 1e-12;

  private static final int SAMPLES = 4096;
  private static final int LEAST_SAMPLES = 8;

  private static final int EXTREMUM_PASSES = 60;

  private final double end;
  private final TreeSet<Double> times = new TreeSet<>();

  private final int most;

  /** The switches up to an end. The search stops once it has found so many. */
  public SwitchTimes(Collection<Formula> formulas, double end, int most) {
    this.most = most;
    this.end = end;
    formulas.stream().flatMap(formula -> formula.switches().stream()).distinct().forEach(this::add);
  }

  public boolean isComplete() {
    return times.size() < most;
  }

  /** The first switch after a time, or else the end. */
  public double after(double time) {
    Double next = times.higher(time + SAME * end);
    return next == null || next > end * (1 - SAME) ? end : next;
  }

  /** Whether there is a switch at a time. */
  public boolean at(double time) {
    return between(time - SAME * end, time + SAME * end);
  }

  public boolean between(double from, double to) {
    Double next = times.ceiling(from);
    return next != null && next <= to;
  }

  /** The value of a formula that reads the time alone. */
  public static double value(Formula formula, double time) {
    double[] out = new double[1];
    formula.evaluate(new double[formula.inputs().size()][0], time, 0, 1, out);
    return out[0];
  }

  private void add(Formula level) {
    List<Double> bounds = new ArrayList<>(times);
    bounds.add(end);
    double from = 0;
    for (double to : bounds) {
      if (to - from > SAME * end) {
        scan(level, from + SAME * end / 4, to - SAME * end / 4);
      }
      from = to;
    }
  }

  private void scan(Formula level, double from, double to) {
    int samples = Math.max(LEAST_SAMPLES, (int) (SAMPLES * (to - from) / end));
    double width = (to - from) / samples;
    double[] values = new double[samples + 1];
    Arrays.setAll(values, k -> value(level, from + k * width));
    for (int k = 0; k < samples; k++) {
      double start = from + k * width;
      bisect(level, start, start + width, Math.floor(values[k]), Math.floor(values[k + 1]));
      if (k > 0 && (values[k] - values[k - 1]) * (values[k + 1] - values[k]) < 0) {
        // A peak between two samples may cross a whole number and come back.
        double peak = extremum(level, start - width, start + width, values[k] - values[k - 1]);
        double top = Math.floor(value(level, peak));
        bisect(level, start - width, peak, Math.floor(values[k - 1]), top);
        bisect(level, peak, start + width, top, Math.floor(values[k + 1]));
      }
    }
  }

  private static double extremum(Formula level, double from, double to, double sign) {
    double low = from;
    double high = to;
    for (int pass = 0; pass < EXTREMUM_PASSES; pass++) {
      double third = (high - low) / 3;
      if (sign * value(level, low + third) < sign * value(level, high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return low;
  }

  private void bisect(Formula level, double from, double to, double first, double last) {
    if (first == last || !isComplete() || !Double.isFinite(first + last)) {
      return;
    }
    double middle = (from + to) / 2;
    if (to - from <= SAME * end / 256 || middle <= from || middle >= to) {
      if (!at(to)) {
        times.add(to);
      }

      return;
    }
    double between = Math.floor(value(level, middle));
    bisect(level, from, middle, first, between);
    bisect(level, middle, to, between, last);
  }
}

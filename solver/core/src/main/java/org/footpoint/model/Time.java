package org.footpoint.model;

/** The span of a run and its steps. Each {@code with} method returns a changed copy. */
public final class Time {
  private static final int MOST_STEPS = 1_000_000_000;

  private final double end;
  private final int steps;
  private final Scheme scheme;
  private final boolean exactStart;

  private Time(double end, int steps, Scheme scheme, boolean exactStart) {
    this.end = end;
    this.steps = steps;
    this.scheme = scheme;
    this.exactStart = exactStart;
  }

  /** BDF2 from 0 to {@code end}, the step shortened so that a whole number of them reach it. */
  public static Time until(double end, double step) {
    double ratio = Checks.positive("time.end", end) / Checks.positive("time.step", step);
    Checks.require(ratio <= MOST_STEPS, "time.step", "at least a billionth of time.end", step);
    // Rounding in end / step must not add a step.
    return new Time(end, (int) Math.max(1, Math.ceil(ratio * (1 - 1e-12))), Scheme.BDF2, false);
  }

  /** Sets the formula. */
  public Time withScheme(Scheme formula) {
    return new Time(end, steps, formula, exactStart);
  }

  /** Sets whether the first steps are taken from the exact solution. */
  public Time withExactStart(boolean exact) {
    return new Time(end, steps, scheme, exact);
  }

  /** The final time. */
  public double end() {
    return end;
  }

  /** The number of steps. */
  public int steps() {
    return steps;
  }

  /** The step Δt as taken. */
  public double step() {
    return end / steps;
  }

  /** The formula. */
  public Scheme scheme() {
    return scheme;
  }

  /** Whether the first steps are taken from the exact solution. */
  public boolean exactStart() {
    return exactStart;
  }
}

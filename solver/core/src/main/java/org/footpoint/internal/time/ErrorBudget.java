package org.footpoint.internal.time;

/**
 * The error that one field may take in a step, so that all steps together leave about the tolerance
 * at the final time T. Relative to the field's size it is
 *
 * <pre>tolerance · (Δt/T + c/(n + 10) + ρΔt).</pre>
 *
 * The first term shares the tolerance among the steps. The second lets step n cross a jump. In the
 * third, ρ is the rate at which errors now die out. Where nothing depends on t, ∂u/∂t obeys the
 * same equation as an error does, so ρ is the rate at which the field slows down.
 */
final class ErrorBudget {
  /** The c above. */
  private static final double JUMP_SHARE = 0.1;

  /** The part of the tolerance that one step may put at one node. */
  private static final double POINTWISE = 0.3;

  /** The size falls by at most this many e-folds in the run, so that it bridges a wave's zeros. */
  private static final double FALL = 7;

  /** A disturbance that grows is followed on its own scale, down to this part of the field's. */
  private static final double SMALLEST_SEED = 1e-3;

  /** A field is followed down to this part of its peak, to a tenth of its size. */
  private static final double DECAYED = 1e-10;

  /** The most that a step may leave in a field that reacts, over its magnitude. */
  private static final double EARLY_REACTION = 0.01;

  private static final double TINY = 1e-100;

  private final double tolerance;
  private final double end;

  private final boolean reacts;
  private final boolean driven;

  private double peak;
  private double size;
  private double speed;
  private double slowest = Double.POSITIVE_INFINITY;

  /** The last time at which the field was 0, or at which the equations switched. */
  private double origin;

  private double rising;
  private double noise;
  private double damping;

  /** The budget of a field of this magnitude, in equations that read the fields or the time. */
  ErrorBudget(double tolerance, double end, double magnitude, boolean reacts, boolean driven) {
    this.driven = driven;
    this.tolerance = tolerance;
    this.end = end;
    this.reacts = reacts;

    peak = magnitude;
    size = magnitude;
  }

  /** The error allowed in a step, as a function of its length. */
  record Allowance(double fixed, double perTime, double perNode, double noise) {
    double at(double step) {
      return Math.max(noise, fixed + Math.min(perNode, perTime * step));
    }

    /** The weight that holds the largest error at a node to {@code perNode}. */
    double pointwise(double step) {
      return Math.min(1, at(step) / perNode);
    }

    Allowance withNoise(double level) {
      return new Allowance(fixed, perTime, perNode, Math.max(noise, level));
    }
  }

  /**
   * What a step may leave, which ends at {@code time} and is number {@code n} since a switch.
   *
   * @param early for so long after a switch, errors that die out count in proportion to the time
   */
  Allowance allowance(LocalError error, double time, int n, double early) {
    double scale = sizeAfter(error);
    double now = error.change / error.step;
    double slowing =
        now > 0 ? Math.min(POINTWISE, Math.max(0, Math.log(slowest * scale / now))) : 0;
    slowing *= time - origin < early ? early / (time - origin) : driven ? 0 : 1;
    if (reacts && rising >= 2 && now > speed) {
      scale = Math.min(scale, Math.max(SMALLEST_SEED * scale, now * end));
    }
    double unit = tolerance * scale;
    // Diffusion forgets an early error, but a reaction may not.
    double forgotten =
        reacts ? Math.min(unit * slowing, EARLY_REACTION * error.magnitude) : unit * slowing;
    return new Allowance(
        unit * JUMP_SHARE / (n + 10) + forgotten,
        unit * (1 / end + damping),
        unit * POINTWISE,
        noise);
  }

  /**
   * What step n may leave of an error that never dies out, if all steps may leave {@code total}.
   */
  static Allowance plain(double total, double end, int n) {
    return new Allowance(total * JUMP_SHARE / (n + 10), total / end, total * POINTWISE, 0);
  }

  private double sizeAfter(LocalError error) {
    double kept = Math.max(FieldScales.FLOOR * peak, size * Math.exp(-FALL * error.step / end));
    if (reacts) {
      // An error as large as a decayed field would change its sign, which a reaction may not
      // survive.
      double present = Math.max(Math.max(error.magnitude, error.change), DECAYED * peak);
      kept = Math.min(kept, present / (3 * tolerance));
    }
    return Math.max(TINY, Math.max(kept, error.magnitude));
  }

  /** Takes in an accepted step. */
  void accept(LocalError error, double time) {
    size = sizeAfter(error);
    peak = Math.max(peak, error.magnitude);
    double now = error.change / error.step;
    rising = now > speed ? rising + 1 : 0;
    speed = now;
    slowest = Math.min(slowest, now / size);
    if (error.magnitude == 0) {
      restart(time);
    }
  }

  /** Forgets the speeds so far, after a switch. */
  void restart(double time) {
    origin = time;
    slowest = Double.POSITIVE_INFINITY;
    rising = 0;
    speed = 0;
  }

  /** Sets the speed of a first step, against which the one after it shows any slowing. */
  void startAt(LocalError first, double sizeThen) {
    slowest = first.change / first.step / Math.max(TINY, Math.max(size, sizeThen));
  }

  /** The last step's speed over the field's size. */
  double relativeSpeed() {
    return speed / size();
  }

  double size() {
    return Math.max(TINY, size);
  }

  /** Accepts errors up to a level that no shorter step removes. */
  void raiseNoise(double level) {
    noise = Math.max(noise, level);
  }

  /** Takes in a rate at which the equation damps errors. Only a part of it is relied on. */
  void setDamping(double rate) {
    damping = Math.max(0, rate - FALL / end) / 2;
  }

  double[] save() {
    return new double[] {peak, size, speed, slowest, origin, rising, noise, damping};
  }

  void restore(double[] saved) {
    peak = saved[0];
    size = saved[1];
    speed = saved[2];
    slowest = saved[3];
    origin = saved[4];
    rising = saved[5];
    noise = saved[6];
    damping = saved[7];
  }
}

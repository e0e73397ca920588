package org.footpoint.benchmarks.motion;

import java.util.List;
import java.util.Locale;
import org.footpoint.Footpoint;
import org.footpoint.model.Backend;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Run;
import org.footpoint.model.RunListener;
import org.footpoint.model.Scheme;
import org.footpoint.model.Time;

/**
 * Times a step on the oscillating ellipsoid: moving, on the sphere at rest with the same equation
 * and step, and moving with SPQR. Arguments: the spacing (0.025), then any of euler, bdf2 and spqr.
 */
public final class MovingSpeed {
  private static final int WARM_UP = 20;
  private static final int STEPS = 48;

  private MovingSpeed() {}

  /** Prints milliseconds a step, by phase, and the ratios. */
  public static void main(String[] args) {
    String spacing = "grid.spacing=" + (args.length > 0 ? args[0] : "0.025");
    List<String> cases =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.of("euler", "bdf2", "spqr");
    Problem given = Examples.read("oscillating_ellipsoid", spacing);
    double euler = Double.NaN;
    for (Scheme scheme : List.of(Scheme.EULER, Scheme.BDF2)) {
      if (cases.contains(scheme.toString())) {
        Problem problem = shortened(given, STEPS, scheme);
        double moving = time(scheme + ", moving", problem, WARM_UP);
        double still = time(scheme + ", static", atRest(problem), WARM_UP);
        System.out.printf(
            Locale.ROOT, "%s: a moving step costs %.1f static steps%n", scheme, moving / still);
        euler = scheme == Scheme.EULER ? moving : euler;
      }
    }
    if (cases.contains("spqr")) {
      Problem problem = shortened(given, 1, Scheme.EULER);
      double factored =
          time("euler, moving", problem.withSolver(problem.solver().withBackend(Backend.SPQR)), 0);
      System.out.printf(
          Locale.ROOT, "euler: the default is %.0f times as fast as spqr%n", factored / euler);
    }
  }

  private static Problem shortened(Problem problem, int steps, Scheme scheme) {
    double step = problem.time().orElseThrow().step();
    return problem.withTime(Time.until(steps * step, step).withScheme(scheme));
  }

  private static Problem atRest(Problem moving) {
    return Problem.on(moving.surface(), moving.grid())
        .withField(moving.fields().get(0))
        .withTime(moving.time().orElseThrow());
  }

  /** The mean seconds of the steps after the first few. */
  private static double time(String label, Problem problem, int skipped) {
    Report[] first = new Report[1];
    long[] nanos = new long[2];
    RunListener stopwatch =
        (Run run) -> {
          nanos[1] = System.nanoTime();
          if (run.step() == skipped) {
            nanos[0] = nanos[1];
            first[0] = run.report();
          }
        };
    Report last = Footpoint.solve(problem, stopwatch).report();
    int steps = last.steps() - skipped;
    double seconds = (nanos[1] - nanos[0]) / 1e9 / steps;
    System.out.printf(
        Locale.ROOT,
        "%-14s %-10s %7d nodes %5.1f iterations %8.1f ms:",
        label,
        last.backend(),
        last.nodes(),
        (double) (last.iterations() - first[0].iterations()) / steps,
        1e3 * seconds);
    for (Report.Phase phase : Report.Phase.values()) {
      double spent = last.seconds(phase) - first[0].seconds(phase);
      System.out.printf(
          Locale.ROOT, " %s %.1f", phase.name().toLowerCase(Locale.ROOT), 1e3 * spent / steps);
    }
    System.out.println();
    return seconds;
  }
}

package org.footpoint.internal.time;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.footpoint.internal.kinematics.MotionWarnings;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.Finding;
import org.footpoint.internal.space.LinearTerm;
import org.footpoint.internal.space.Linearisation;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.steady.ResidualCheck;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;

/**
 * Follows each field's total against d/dt ∫u = ∫s, which holds where diffusion only moves the field
 * about. The drift counts against ∫|u|, and against all that the field's own sinks have replaced.
 */
final class TotalCheck {
  private static final String KEY = "check/totals";

  private final List<Integer> watched;

  /**
   * By field: ∫u and ∫|u| at the start, and the drift that the steps of a field with sources added.
   */
  private final double[] sums;

  TotalCheck(History first, Archive archive) {
    Discretisation space = first.space();
    List<Field> fields = space.context().problem().fields();
    watched =
        IntStream.range(0, fields.size())
            .filter(k -> isWatched(space, fields.get(k)))
            .boxed()
            .toList();
    sums = archive.has(KEY) ? archive.doubles(KEY).clone() : new double[3 * fields.size()];
    for (int field : archive.has(KEY) ? List.<Integer>of() : watched) {
      sums[3 * field] = space.integral(first.newest()[field]);
      sums[3 * field + 1] = space.absoluteIntegral(first.newest()[field]);
    }
  }

  static boolean isWatched(Discretisation space, Field field) {
    boolean moves = space.context().problem().motion().isPresent();
    return !space.conserves()
        && field.evolves()
        && !field.conserved()
        && ResidualCheck.isClosed(space, field)
        && (!moves || (field.diluted() && field.source().isEmpty()));
  }

  /** Adds what a step has missed of the fields' totals. */
  void add(double[] missed) {
    for (int field = 0; field < missed.length; field++) {
      sums[3 * field + 2] += missed[field];
    }
  }

  void check(History history) {
    Discretisation space = history.space();
    // What lay on the parts that a merge swallows is rightly lost.
    boolean merged = MotionWarnings.frontsMet(space.context().statistics().warnings());
    for (int number : merged ? List.<Integer>of() : watched) {
      Field field = space.context().problem().fields().get(number);
      double[] u = history.newest()[number];
      double drift =
          Math.abs(
              field.source().isEmpty()
                  ? space.integral(u) - sums[3 * number]
                  : sums[3 * number + 2]);
      double size = Math.max(space.absoluteIntegral(u), FieldScales.FLOOR * sums[3 * number + 1]);
      if (drift > Finding.WRONG * size && field.source().isPresent()) {
        size =
            Math.max(size, sums[3 * number + 1])
                + history.time() * turnover(history.present(), number);
      }
      if (drift > Finding.WRONG * size && drift > 1e-12 * space.area() * largest(history)) {
        report(history, field, drift / size);
      }
    }
  }

  private static double largest(History history) {
    return Stream.of(history.newest())
        .mapToDouble(u -> FieldScales.magnitude(history.space(), u))
        .max()
        .orElse(0);
  }

  /** ∫|s| + ∫|u·∂s/∂u|. */
  private static double turnover(Evaluator at, int number) {
    Formula source = at.space().context().problem().fields().get(number).source().orElseThrow();
    double sum = at.space().absoluteIntegral(at.evaluate(source));
    for (LinearTerm term : Linearisation.of(at, source, number)) {
      if (term.kind() == LinearTerm.Kind.REACTION && term.column() == number) {
        sum += at.space().absoluteIntegral(term.apply(at.fields()[number]));
      }
    }
    return sum;
  }

  private static void report(History history, Field field, double error) {
    RunContext context = history.space().context();
    String symptom =
        String.format(
            Locale.ROOT,
            "by t = %.4g the total of '%s' is %s from what its %s. The method '%s' does not conserve it on this"
                + " grid, whatever the step",
            history.time(),
            field.name(),
            Finding.percent(error),
            field.source().isEmpty() ? "equation conserves" : "sources and sinks give",
            context.problem().solver().method());
    context.statistics().found("total/" + field.name(), Finding.ofMethod(error, symptom));
  }

  void save(Archive archive) {
    archive.put(KEY, sums.clone());
  }
}

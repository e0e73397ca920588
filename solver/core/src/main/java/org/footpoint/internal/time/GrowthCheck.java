package org.footpoint.internal.time;

import java.util.Locale;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/**
 * Finds growth that the equations do not allow. Each time that a field's magnitude has risen by a
 * tenth, its last step is tested:
 *
 * <ul>
 *   <li>by the maximum principle, if the field's only diffusion is its own and it has no boundary
 *       data. Where |u| is greatest it can grow only by its sources, and by the convergence of a
 *       flow;
 *   <li>otherwise by its shape. Waves as short as the grid allows must not grow exponentially
 *       unless the equations' {@link FourierSymbol} says so.
 * </ul>
 */
final class GrowthCheck {
  private static final double RISE = 1.1;

  /** The false growth that earns a warning, and that which ends the run. */
  private static final double SUSPECT = 2;

  private static final double BLOWN_UP = 20;

  /** The test by shape is less sure, and needs this power of those factors. */
  private static final double BY_SHAPE = 2;

  /** So many tests must fail in a row, as a formula's inertia can fail one or two after a pulse. */
  private static final int LEAST_FAILURES = 3;

  /** From this ξΔx on, a wave is about as short as the grid allows. */
  private static final double SHORT = 1;

  private static final String KEY = "check/growth/";

  private final int number;
  private final Field field;
  private final boolean maximumPrinciple;

  /** The magnitude and the time at the last test, and the growth since one was passed. */
  private double tested;

  private double testedAt;
  private double growth = 1;
  private int failures;

  GrowthCheck(History first, int number, Archive archive) {
    this.number = number;
    field = first.space().context().problem().fields().get(number);
    maximumPrinciple =
        field.boundaries().isEmpty()
            && field.fixed().isEmpty()
            && field.diffusion().stream().allMatch(term -> term.field().equals(field.name()));
    tested = FieldScales.magnitude(first.space(), first.newest()[number]);
    if (archive.has(KEY + number)) {
      double[] saved = archive.doubles(KEY + number);
      tested = saved[0];
      testedAt = saved[1];
      growth = saved[2];
      failures = (int) saved[3];
    }
  }

  /** Whether the last test failed. */
  boolean isPending() {
    return failures > 0;
  }

  /**
   * Tests a history's last step, whose equations were those at {@code time}.
   *
   * @param magnitude the field's newest
   */
  void check(History history, double time, double magnitude, BlowUpCause cause) {
    if (magnitude <= RISE * tested || history.size() < 2 || !field.evolves() || field.isScalar()) {
      return;
    }
    boolean allowed =
        tested == 0
            || (maximumPrinciple ? isDriven(history, time) : hasSoundShape(history, magnitude));
    growth = allowed ? 1 : growth * magnitude / tested;
    failures = allowed ? 0 : failures + 1;
    tested = magnitude;
    testedAt = history.time();
    double sure = maximumPrinciple ? growth : Math.pow(growth, 1 / BY_SHAPE);
    if (failures < LEAST_FAILURES || sure < SUSPECT) {
      return;
    }
    String symptom =
        String.format(
            Locale.ROOT,
            "it has grown %.3g times, near %s, which its equation does not allow",
            growth,
            history
                .space()
                .describe(FieldScales.largestAt(history.space(), history.newest()[number])));
    if (sure >= BLOWN_UP) {
      throw cause.failure(history, field, symptom, false);
    }
    String message =
        String.format(
            Locale.ROOT, "the field '%s' is unstable at t = %.4g: %s", field.name(), time, symptom);
    history
        .space()
        .context()
        .statistics()
        .found("growth/" + field.name(), cause.find(message, 1 - 1 / growth, false));
  }

  private boolean isDriven(History history, double time) {
    Discretisation space = history.space();
    double[] now = history.newest()[number];
    double[] before = history.states().get(1)[number];
    int node = FieldScales.largestAt(space, now);
    double rise = Math.abs(now[node]) - FieldScales.magnitude(space, before);
    if (rise <= 0 || field.source().isEmpty()) {
      // Only the shrinking of a surface has raised the earlier state.
      return rise <= 1e-3 * Math.abs(now[node] - tested)
          && space.context().problem().motion().isPresent();
    }
    double sign = Math.signum(now[node]);
    double rate = sign * pointSource(space.evaluator(time, history.newest()), node);
    if (sign * before[node] >= 0) {
      rate =
          Math.max(rate, sign * pointSource(space.evaluator(time, history.states().get(1)), node));
    }
    return 3 * rate * (history.time() - history.times().get(1)) >= rise;
  }

  /** The source at a node, without the field's slope, which is 0 at a true maximum. */
  private double pointSource(Evaluator at, int node) {
    Formula source = field.source().orElseThrow();
    Formula own = Formula.of(new Quantity.Value(field.name()));
    double[][] inputs = new double[source.inputs().size()][];
    for (int k = 0; k < inputs.length; k++) {
      Quantity input = source.inputs().get(k);
      if (input instanceof Quantity.Advection flow && flow.of().equals(own)) {
        double[] divergence =
            at.valuesOf(new Quantity.Advection(Formula.constant(1), flow.x(), flow.y(), flow.z()));
        inputs[k] = new double[] {divergence[node] * at.fields()[number][node]};
      } else if (input instanceof Quantity.Derivative slope && slope.of().equals(own)) {
        inputs[k] = new double[1];
      } else {
        double[] values = at.valuesOf(input);
        inputs[k] = values.length == 0 ? values : new double[] {values[node]};
      }
    }
    double[] out = new double[1];
    source.evaluate(inputs, at.time(), 0, 1, out);
    return out[0];
  }

  private boolean hasSoundShape(History history, double magnitude) {
    double rate = Math.log(magnitude / tested) / (history.time() - testedAt);
    if (rate * history.time() < 4) {
      // No faster than a power of the time, as from a source.
      return true;
    }
    Evaluator at = history.present();
    Discretisation space = at.space();
    double[] bend =
        at.valuesOf(new Quantity.Laplacian(Formula.of(new Quantity.Value(field.name()))));
    double wave = space.spacing() * Math.sqrt(FieldScales.magnitude(space, bend) / magnitude);
    return wave < SHORT
        || VonNeumannCheck.growthRate(at, FieldScales.largestAt(space, at.fields()[number]))
            > rate / 4;
  }

  void save(Archive archive) {
    archive.put(KEY + number, new double[] {tested, testedAt, growth, failures});
  }
}

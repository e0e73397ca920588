package org.footpoint.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.LinearTerm;
import org.footpoint.internal.space.Linearisation;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Takes the reactions implicitly where that pays. A stage u = past + h·(L·u + s(u)) is then solved
 * by the simplified Newton iteration (M − h·(L + J))·u′ = past + h·(s(u) − J·u), with J = ∂s/∂u
 * held for as long as it converges quickly (Hairer and Wanner, 1996).
 *
 * <p>It is tried when the steps stay far shorter than the solution's own speed asks for, and given
 * up again if they do not then grow.
 */
final class ImplicitReactions {
  private static final int MOST_ITERATIONS = 4;

  /** The part of the first correction that an iteration may leave. */
  private static final double REMAINDER = 0.05;

  /** Rates of convergence: below the first, one solve is enough; above the second, J is renewed. */
  private static final double FAST = 0.02;

  private static final double SLOW = 0.2;
  private static final int STEPS_BETWEEN_RATES = 8;

  /** After so many steps they must have grown by the factor below. */
  private static final int TRIAL_STEPS = 30;

  private static final double TRIAL_GAIN = 2;

  /** From this rate times the step on, reactions may be what limits it. */
  private static final double STIFF = 0.1;

  /**
   * An implicit step costs about five explicit ones, which are stable up to a rate times the step
   * of about a half. So it pays from the first of these products on, and is tried if the second is
   * in view.
   */
  private static final double PAYS = 2.5;

  private static final double PROMISING = 4;

  private static final String KEY = "reactions";

  private final ImexBdf integrator;
  private final double negligible;
  private final boolean possible;
  private final boolean waves;
  private boolean implicit;
  private int signs;
  private int signsNeeded = 2;
  private double explicitStep;
  private int steps;
  private double rate = 1;
  private double fastest;
  private double jacobianH;
  private @Nullable Evaluator frozen;

  /** Explicit at first. Changes below {@code negligible} times a field's size do not count. */
  ImplicitReactions(ImexBdf integrator, double negligible, boolean waves) {
    this.waves = waves;
    this.integrator = integrator;
    this.negligible = negligible;
    Discretisation space = integrator.history().space();
    possible =
        space.context().problem().fields().stream()
                .flatMap(field -> field.source().stream())
                .anyMatch(source -> !Dependencies.fieldsOf(source).isEmpty())
            && (integrator.mover == null || integrator.mover.splitting().isEmpty());
  }

  boolean areImplicit() {
    return implicit;
  }

  /** Takes note that a step of this length was far shorter than the one that the solution needs. */
  void suspect(double step, double needed) {
    if (possible && !implicit && ++signs >= signsNeeded) {
      if (!isStiff(Math.min(step / STIFF, needed / PROMISING))) {
        signs -= signsNeeded;
        return;
      }
      explicitStep = step;
      steps = 0;
      use(true);
    }
  }

  /** Takes note of an accepted step. */
  void accepted(double step) {
    if (!implicit) {
      return;
    }
    steps++;
    explicitStep = step >= TRIAL_GAIN * explicitStep ? 0 : explicitStep;
    if (steps % TRIAL_STEPS == 0 && (explicitStep > 0 || !isStiff(step / PAYS))) {
      signs = 0;
      signsNeeded *= explicitStep > 0 ? 4 : 1;
      use(false);
    } else if (rate > SLOW && rate < 1) {
      frozen = null;
    } else if (steps % STEPS_BETWEEN_RATES == 0) {
      rate = 1;
    }
  }

  /** Whether the reactions act faster than in this time. */
  private boolean isStiff(double time) {
    double found = stiffness();
    fastest = Double.isFinite(found) ? found : 0;
    return found * time >= 1;
  }

  /**
   * About the fastest rate of the reactions; infinite if they act through derivatives or
   * definitions.
   */
  private double stiffness() {
    Evaluator at = integrator.history().present();
    List<Field> fields = at.space().context().problem().fields();
    double[][] sizes = new double[fields.size()][fields.size()];
    for (int row = 0; row < sizes.length; row++) {
      for (LinearTerm term :
          Linearisation.of(at, fields.get(row).source().orElse(Formula.constant(0)), row)) {
        if (term.kind() != LinearTerm.Kind.REACTION) {
          continue;
        } else if (waves || !fields.get(row).evolves()) {
          return Double.POSITIVE_INFINITY;
        }
        sizes[row][term.column()] += at.coefficient(term.factor()).maxAbs();
      }
    }
    double rate = 0;
    for (int row = 0; row < sizes.length; row++) {
      for (int column = 0; column <= row; column++) {
        rate = Math.max(rate, Math.sqrt(sizes[row][column] * sizes[column][row]));
      }
    }
    return rate;
  }

  private void use(boolean wanted) {
    implicit = wanted;
    frozen = null;
    integrator.useSolver(new StageSolver(integrator.history().space(), wanted));
  }

  /** Solves a stage whose values and estimate are both the prediction. */
  void solve(Stage stage) {
    if (!implicit) {
      integrator.solver.solve(stage);
      return;
    }
    // The fast modes make up nearly all of a residual, and would hide the error of the slow ones.
    integrator.solver.tighten(1 + stage.h * fastest);
    Evaluator at = stage.estimate;
    if (frozen != null && stage.h == jacobianH && integrator.solver.keepsMatrices()) {
      rate = iterate(stage, rate);
      if (!Double.isNaN(rate)) {
        return;
      }
      Arrays.setAll(stage.values, field -> at.fields()[field].clone());
    }
    // With J at the prediction, what one solve leaves is of second order in the correction.
    renew(at, stage.h);
    integrator.solver.solve(stage);
  }

  /** Solves a stage with the present matrix, and changes nothing here. */
  void solveAgain(Stage stage) {
    if (implicit && integrator.solver.keepsMatrices()) {
      iterate(stage, rate);
    } else {
      integrator.solver.solve(stage);
    }
  }

  private void renew(Evaluator at, double h) {
    frozen = at.space().evaluator(at.time(), History.copy(at.fields()));
    jacobianH = h;
    rate = 1;
    integrator.solver.linearise(frozen);
  }

  /** Returns the rate of convergence, or NaN if it is too slow. */
  private double iterate(Stage stage, double knownRate) {
    Evaluator at = stage.estimate;
    double first = 0;
    double last = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      integrator.solver.solve(new Stage(at, stage.h, stage.past, stage.values, stage.previous));
      double change = distance(at, stage);
      first = iteration == 0 ? change : first;
      double measured = iteration == 0 ? knownRate : change / last;
      if (iteration == 0 ? measured <= FAST || change == 0 : change <= negligible) {
        return iteration == 0 ? measured : Math.min(measured, SLOW);
      } else if (iteration > 0 && measured * change <= (1 - measured) * REMAINDER * first) {
        return measured;
      } else if (iteration > 0 && !(measured < 1)) {
        break;
      }
      last = change;
      at = at.space().evaluator(at.time(), History.copy(stage.values));
    }
    return Double.NaN;
  }

  /** The largest change from the estimate, over each evolving field's magnitude. */
  private static double distance(Evaluator at, Stage stage) {
    Discretisation space = at.space();
    List<Field> fields = space.context().problem().fields();
    double[] change = new double[space.size()];
    double largest = 0;
    for (int field = 0; field < fields.size(); field++) {
      if (fields.get(field).evolves()) {
        List<double[]> both = List.of(stage.values[field], at.fields()[field]);
        Vectors.combine(new double[] {1, -1}, both, change, space.context().workers());
        double size =
            Math.max(
                FieldScales.magnitude(space, stage.values[field]),
                FieldScales.magnitude(space, stage.previous[field]));
        largest = Math.max(largest, size == 0 ? 0 : FieldScales.magnitude(space, change) / size);
      }
    }
    return largest;
  }

  void save(Archive archive) {
    archive.put(
        KEY,
        new double[] {
          implicit ? 1 : 0, signs, signsNeeded, explicitStep, steps, rate, jacobianH, fastest
        });
    if (frozen != null && integrator.mover == null) {
      History.of(frozen.space(), frozen.time(), frozen.fields()).saveAs(KEY + "/at", archive);
    }
  }

  void restore(Archive archive) {
    double[] saved = archive.doubles(KEY);
    if (saved[0] == 1) {
      use(true);
    }
    signs = (int) saved[1];
    signsNeeded = (int) saved[2];
    explicitStep = saved[3];
    steps = (int) saved[4];
    rate = saved[5];
    jacobianH = saved[6];
    fastest = saved[7];
    Optional<History> at = History.restoreAs(KEY + "/at", archive, integrator.history().space());
    if (at.isPresent()) {
      frozen = at.get().present();
      integrator.solver.linearise(frozen);
    }
  }
}

package org.footpoint.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Dependencies;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.LinearTerm;
import org.footpoint.internal.space.Linearisation;
import org.footpoint.internal.space.Mover;
import org.footpoint.internal.space.RunContext;
import org.footpoint.model.Field;
import org.jspecify.annotations.Nullable;

/**
 * Measures a step's error in each evolving field and in a moving surface, against their budgets.
 */
final class StepErrors {
  /** Rounding leaves about this part of a field's size in its differences. */
  private static final double ROUNDING = 2e-14;

  /** A field that starts at 0, and stays below this part of the largest, is taken for rounding. */
  private static final double ZERO = 1e-10;

  /** The part of {@link LocalError#inconsistency} that any step may change on a static surface. */
  private static final double INCONSISTENT = 0.1;

  /**
   * The first part of the time up to the next switch, in which rough data may be passed quickly.
   */
  private static final double EARLY = 0.02;

  /**
   * A crease disturbs its surroundings by about this part of a step's change, however short the
   * step.
   */
  private static final double AT_A_CREASE = 0.03;

  private static final int STEPS_BETWEEN_RATES = 8;
  private static final String KEY = "budget/";

  private final RunContext context;
  private final @Nullable Mover mover;
  private final double tolerance;
  private final double end;
  private final Forcing forcing;
  private final double constant;
  private final int[] evolving;
  private final int[] startedAtZero;
  private final List<ErrorBudget> budgets = new ArrayList<>();
  private List<LocalError> last = List.of();
  private double[] scratch = {};

  StepErrors(
      History first,
      @Nullable Mover mover,
      double tolerance,
      double end,
      Forcing forcing,
      double constant) {
    this.forcing = forcing;
    this.constant = constant;
    context = first.space().context();
    this.mover = mover;
    this.tolerance = tolerance;
    this.end = end;

    List<Field> fields = context.problem().fields();
    // A rate magnifies the grid's shortest waves. Where the scheme damps them, its field will do.
    boolean damped =
        context
            .problem()
            .time()
            .filter(time -> time.hasScheme() && time.scheme().order() <= 2)
            .isPresent();
    evolving =
        IntStream.range(0, fields.size())
            .filter(k -> fields.get(k).evolves() && !(damped && fields.get(k).isAuxiliary()))
            .toArray();
    startedAtZero = new int[evolving.length];
    boolean reacts =
        fields.stream()
            .flatMap(field -> field.source().stream())
            .anyMatch(source -> !Dependencies.fieldsOf(source).isEmpty());
    for (int k = 0; k < evolving.length; k++) {
      double magnitude = FieldScales.magnitude(first.space(), first.newest()[evolving[k]]);
      startedAtZero[k] = magnitude == 0 ? 1 : 0;
      budgets.add(new ErrorBudget(tolerance, end, magnitude, reacts, forcing.isPresent()));
    }
  }

  /**
   * The gauges of step n since a switch: first the fields', then the surface's.
   *
   * @param judged the history that was reached, or for a first step that with a further one
   * @param shortening see {@link StepController#shortening}
   * @param tooLarge whether gauges would shorten the step
   */
  List<StepController.Gauge> gauges(
      History reached,
      History judged,
      int n,
      double shortening,
      Predicate<List<StepController.Gauge>> tooLarge) {
    if (scratch.length != reached.space().size()) {
      scratch = new double[reached.space().size()];
    }
    last =
        IntStream.of(evolving).mapToObj(field -> new LocalError(reached, field, scratch)).toList();
    double largest = budgets.stream().mapToDouble(ErrorBudget::size).max().orElse(0);
    double before = reached.times().get(1);
    double early = forcing.longest(before, EARLY * (forcing.switches.after(before) - before));
    List<StepController.Gauge> gauges = new ArrayList<>();
    for (int k = 0; k < evolving.length; k++) {
      ErrorBudget budget = budgets.get(k);
      LocalError error = last.get(k);
      if (n == 0) {
        budget.startAt(error, error.magnitude);
        error = new LocalError(judged, evolving[k], scratch);
      }
      boolean zero =
          startedAtZero[k] == 1 && Math.max(budget.size(), error.magnitude) < ZERO * largest;
      double noise = zero ? ZERO * largest : ROUNDING * budget.size();
      if (startedAtZero[k] == 1) {
        // The foot of a pulse need not be followed to its own accuracy.
        noise =
            Math.max(noise, tolerance * forcing.stillNegligible(evolving[k], judged.time()) / 100);
      }
      gauges.add(
          new StepController.Gauge(
              error,
              budget.allowance(error, judged.time(), n, early).withNoise(noise),
              0,
              constant));
    }
    History paths = reached.attached().get(History.PATHS);
    for (int axis = 0; mover != null && paths != null && paths.size() > 2 && axis < 3; axis++) {
      gauges.add(
          new StepController.Gauge(
              new LocalError(paths, axis, scratch),
              ErrorBudget.plain(tolerance * context.length(), end, n),
              mover.order(),
              mover.errorConstant()));
    }
    if (mover != null && hasCrease(reached.space())) {
      gauges.replaceAll(gauge -> gauge.withNoise(AT_A_CREASE * gauge.error().change));
    }
    if (mover != null || shortening > 3 || tooLarge.test(gauges)) {
      // An error that outlasts shorter and shorter steps is ever more likely to be the method's
      // own.
      double part = Math.min(100, (mover != null ? 1 : INCONSISTENT) * shortening * shortening);
      gauges.replaceAll(gauge -> gauge.withNoise(part * gauge.error().inconsistency()));
    }
    return gauges;
  }

  private static boolean hasCrease(Discretisation space) {
    return IntStream.range(0, space.size())
        .anyMatch(node -> space.isReported(node) && !space.isRegular(node));
  }

  /** Takes in the step that was measured last, number n since a switch. */
  void accept(History history, int n) {
    for (int k = 0; k < evolving.length; k++) {
      budgets.get(k).accept(last.get(k), history.time());
      if (forcing.isPresent() && n % STEPS_BETWEEN_RATES == 1) {
        budgets.get(k).setDamping(damping(history, evolving[k]));
      }
    }
    last = List.of();
  }

  /**
   * The rate −⟨Δu, A·Δu⟩/⟨Δu, Δu⟩ at which a field's linearised equation damps its last change; 0
   * if other fields act on it. A driven field does not slow down, however quickly its errors die
   * out.
   */
  private double damping(History history, int number) {
    Field field = context.problem().fields().get(number);
    Evaluator at = history.present();
    List<LinearTerm> terms = new ArrayList<>(LinearTerm.implicitTerms(at, number));
    field.source().ifPresent(source -> terms.addAll(Linearisation.of(at, source, number)));
    if (terms.stream().anyMatch(term -> term.column() != number)) {
      return 0;
    }
    Discretisation space = history.space();
    Workers workers = context.workers();
    double[] change =
        Vectors.combine(
            new double[] {1, -1}, history.of(number), new double[space.size()], workers);
    double[] seen = new double[change.length];
    Arrays.setAll(seen, node -> space.isReported(node) ? change[node] : 0);
    double growth =
        terms.stream().mapToDouble(term -> Vectors.dot(seen, term.apply(change), workers)).sum();
    double rate = -growth / Vectors.dot(seen, space.mass(change), workers);
    return rate > 0 && Double.isFinite(rate) ? rate : 0;
  }

  void restart(double time) {
    budgets.forEach(budget -> budget.restart(time));
  }

  /** The speed of the fastest field, over its size. */
  double relativeSpeed() {
    return budgets.stream().mapToDouble(ErrorBudget::relativeSpeed).max().orElse(0);
  }

  /** Lets errors pass from now on that are far below the tolerance, and that no step removes. */
  void raiseNoise(List<StepController.Gauge> gauges, int order) {
    for (int k = 0; k < evolving.length; k++) {
      double size = gauges.get(k).size(order);
      if (size < 1e-9 * budgets.get(k).size()) {
        budgets.get(k).raiseNoise(4 * size);
      }
    }
  }

  /** The error for a run whose steps shrink without end. */
  RunException singularity(History history, List<StepController.Gauge> gauges, int order) {
    int worst =
        IntStream.range(0, gauges.size())
            .boxed()
            .max(Comparator.comparingDouble(k -> gauges.get(k).excess(order)))
            .orElseThrow();
    if (worst >= evolving.length) {
      return new RunException(
          String.format(
              Locale.ROOT,
              "the surface moves ever faster near t = %.6g, and no step can follow it; end the run before then",
              history.time()));
    }
    return BlowUpCheck.singular(history, evolving[worst]);
  }

  void save(Archive archive) {
    archive.put(KEY + "zero", startedAtZero.clone());
    for (int k = 0; k < evolving.length; k++) {
      archive.put(KEY + k, budgets.get(k).save());
    }
  }

  void restore(Archive archive) {
    System.arraycopy(archive.ints(KEY + "zero"), 0, startedAtZero, 0, evolving.length);
    for (int k = 0; k < evolving.length; k++) {
      budgets.get(k).restore(archive.doubles(KEY + k));
    }
  }
}

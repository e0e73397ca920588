package org.footpoint.internal.time;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.Vectors;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.space.SwitchTimes;
import org.footpoint.model.Problem;

/**
 * Steps of variable length and order, by the formulas of {@link StepFormula#withLeading}. Each is
 * checked against the {@link ErrorBudget} of every field, and of a moving surface. They end at each
 * switch in the equations, and start from there as they do at t = 0.
 */
final class AutomaticSteps implements Steps {
  /** The part of the prediction's error that a linear solve may leave. */
  private static final double SOLVE_TOLERANCE = 5e-3;

  /** The first step, over the run's length and the root of the tolerance. */
  private static final double FIRST_STEP = 0.05;

  /** The shortest step over the time reached, and over the whole run if the surface moves. */
  private static final double SHORTEST = 1e-11;

  private static final double SHORTEST_MOVE = 1e-7;
  private static final int MOST_FAILURES = 8;
  private static final int MOST_SHORTEST_STEPS = 20;

  /**
   * Steps suggest stiffness if they are this many times as many as the solution's speed asks for.
   */
  private static final double STIFF = 3;

  /** From so many nodes on, factoring costs far more than a step. */
  private static final int LARGE = 3000;

  private static final String KEY = "automatic/";

  private final ImexBdf integrator;
  private final RunContext context;
  private final double end;
  private final double tolerance;
  private final int highestOrder;
  private final Forcing forcing;
  private final WaveStability stability;
  private final StepErrors errors;
  private final StepController controller;
  private final ImplicitReactions reactions;
  private int taken;
  private int sinceSwitch;
  private int shortestSteps;

  /** Of the proposed step: what it is judged by, and whether its solver iterated. */
  private List<StepController.Gauge> gauges = List.of();

  private boolean iterated;

  /** The steps from the integrator's state, which an archive continues unless it is empty. */
  AutomaticSteps(ImexBdf integrator, Archive archive) {
    this.integrator = integrator;
    History history = integrator.history();
    context = history.space().context();
    end = integrator.settings.end();
    tolerance = toleranceOf(context.problem());
    highestOrder =
        WaveStability.hasImplicitWaves(context) ? Math.min(2, integrator.order) : integrator.order;
    if (integrator.mover != null && !history.attached().containsKey(History.PATHS)) {
      integrator.replace(history.withPositions(1));
    }
    forcing = new Forcing(history.present(), end, archive);
    stability = new WaveStability(context, archive);
    errors =
        new StepErrors(
            history, integrator.mover, tolerance, end, forcing, stability.errorConstant());
    reactions = new ImplicitReactions(integrator, 1e-4 * tolerance, stability.waves);
    controller =
        new StepController(
            end, highestOrder, integrator.solver.keepsMatrices(), this::longestStable, firstStep());
    if (archive.has(KEY + "counts")) {
      restore(archive);
    }
    if (history.time() > end) {
      throw InputException.at(
          "time.end", "the saved run has already reached t = " + history.time());
    }
    plan();
  }

  /** The error that the steps may leave at the final time. */
  static double toleranceOf(Problem problem) {
    double accuracy = problem.accuracy().orElse(Problem.DEFAULT_ACCURACY);
    return problem.time().orElseThrow().tolerance().orElse(accuracy / 3);
  }

  private double longestStable(int order) {
    return stability.longest(order, reactions.areImplicit());
  }

  private double firstStep() {
    double now = integrator.history().time();
    return Math.min(
        FIRST_STEP * Math.sqrt(tolerance) * end, (forcing.switches.after(now) - now) / 4);
  }

  private void plan() {
    double now = integrator.history().time();
    if (now < end) {
      boolean exact = startsAnew() || splits();
      controller.plan(now, forcing.switches.after(now), forcing, shortestStep(), exact);
    }
  }

  private boolean splits() {
    return integrator.mover != null && integrator.mover.splitting().isPresent();
  }

  private boolean startsAnew() {
    return sinceSwitch == 0 || forcing.switches.at(integrator.history().time());
  }

  @Override
  public ImexBdf.Attempt propose() {
    if (sinceSwitch > 0 && startsAnew()) {
      restart();
    }
    int failures = 0;
    for (int rejections = 1; ; rejections++) {
      boolean shortest = controller.length() <= 2 * shortestStep();
      long before = context.statistics().iterations();
      try {
        ImexBdf.Attempt attempt = attempt();
        iterated = context.statistics().iterations() > before;
        if (shortest) {
          acceptAnyway(attempt);
          return attempt;
        } else if (!controller.rejects(gauges)) {
          shortestSteps = 0;
          return attempt;
        }
        controller.shorten(gauges, rejections);
      } catch (RunException failure) {
        if (shortest || (++failures >= MOST_FAILURES && sinceSwitch > 0)) {
          throw failure;
        }
        controller.fail();
      }
      suspectStiffness();
      plan();
    }
  }

  private double shortestStep() {
    return integrator.mover != null
        ? SHORTEST_MOVE * end
        : SHORTEST * (integrator.history().time() + 1e-7 * end);
  }

  /** Drops the earlier states, which say nothing of the solution after a switch. */
  private void restart() {
    History last = integrator.history().newestOnly();
    double after = last.time() + SwitchTimes.SAME * end;
    double[][] state = History.copy(last.newest());
    integrator.solver.algebraic.solve(last.space(), after, state);
    integrator.replace(last.withNewest(state));
    sinceSwitch = 0;
    errors.restart(last.time());
    stability.forget();
    controller.restart(firstStep());
    plan();
  }

  private ImexBdf.Attempt attempt() {
    double next = controller.next();
    double step = controller.length();
    integrator.solver.expect(SOLVE_TOLERANCE, controller.solves());
    ImexBdf.Attempt attempt = attempt(integrator, next, step, controller.h(), reactions::solve);
    History reached = attempt.history();
    History judged = reached;
    if (sinceSwitch == 0) {
      // One Euler step says nothing of its own error, so a second is taken and dropped.
      StepFormula euler = formula(controller.h(), reached, next + step);
      judged = reached.with(next + step, solve(reached, next + step, euler, reactions::solve), 3);
    }
    gauges =
        errors.gauges(
            reached, judged, sinceSwitch, controller.shortening(), controller::wouldShorten);
    return attempt;
  }

  private ImexBdf.Attempt attempt(
      ImexBdf by, double next, double step, double h, Consumer<Stage> solver) {
    if (splits()) {
      return by.attempt(next, step);
    }
    StepFormula formula = formula(h, by.history(), next);
    // At a switch, the equations are those just before it.
    double time =
        forcing.switches.at(next) || next == end ? next - SwitchTimes.SAME * end / 8 : next;
    return by.attempt(next, step, formula, time, from -> solve(from, time, formula, solver));
  }

  private StepFormula formula(double h, History from, double next) {
    StepFormula formula = StepFormula.withLeading(h, controller.order(), from.times(), next);
    return stability.applies() ? formula.withShortExtrapolation(from.times(), next) : formula;
  }

  private double[][] solve(History from, double time, StepFormula formula, Consumer<Stage> solver) {
    double[] guess = StepFormula.interpolation(from.times().subList(0, formula.past.length), time);
    Stage stage = integrator.stage(from, time, formula, guess);
    solver.accept(stage);
    return stage.values;
  }

  /** No shorter step can be taken. That is harmless at a jump, or where only rounding is left. */
  private void acceptAnyway(ImexBdf.Attempt attempt) {
    if (++shortestSteps > MOST_SHORTEST_STEPS || Double.isInfinite(controller.excess(gauges))) {
      throw errors.singularity(attempt.history(), gauges, controller.order());
    }
    errors.raiseNoise(gauges, controller.order());
  }

  /**
   * Compares the steps that are left with those that a smooth solution of this speed would take.
   */
  private void suspectStiffness() {
    double left = end - integrator.history().time();
    double angle = 1 + errors.relativeSpeed() * left;
    // No formula above second order is stable for waves at every step.
    int order = stability.waves ? Math.min(2, highestOrder) : highestOrder;
    double needed = 20 + angle * Math.pow(angle / tolerance, 1.0 / order) / 2;
    if (left / controller.length() > STIFF * needed
        && (taken > 0 || controller.length() < 1e-5 * end)) {
      boolean before = reactions.areImplicit();
      reactions.suspect(controller.length(), left / needed);
      if (before != reactions.areImplicit()) {
        stability.forget();
      }
    }
  }

  @Override
  public void accepted() {
    History history = integrator.history();
    errors.accept(history, sinceSwitch);
    if (!splits() && history.time() < end) {
      stability.update(
          history, controller.h(), sinceSwitch, integrator.solver, reactions.areImplicit());
    }
    taken++;
    sinceSwitch++;
    double matrixCost = iterated || history.space().size() < LARGE ? 3 : 15;
    controller.choose(sinceSwitch == 1 ? List.of() : gauges, matrixCost);
    reactions.accepted(controller.length());
    if (sinceSwitch > 1 && (controller.wouldShorten(gauges) || controller.held() % 10 == 9)) {
      suspectStiffness();
    }
    if (iterated && integrator.solver.keepsMatrices() && controller.outlived()) {
      integrator.solver.close();
    }
    gauges = List.of();
    plan();
  }

  @Override
  public boolean endsStep(double time) {
    return true;
  }

  @Override
  public double time() {
    return integrator.history().time();
  }

  @Override
  public int taken() {
    return taken;
  }

  @Override
  public int count() {
    return 0;
  }

  @Override
  public double end() {
    return end;
  }

  @Override
  public double length() {
    return controller.length();
  }

  @Override
  public History at(double time, Supplier<ImexBdf.Attempt> next) {
    History reached = next.get().history();
    History now = integrator.history();
    if (integrator.mover == null) {
      int states = Math.min(reached.size(), controller.order() + 1);
      double[] weights = StepFormula.interpolation(reached.times().subList(0, states), time);
      return now.with(
          time, Vectors.sum(weights, reached.states(), context.workers()), now.size() + 1);
    }
    double step = time - now.time();
    List<Double> used = now.times().subList(0, Math.min(now.size(), controller.order()));
    double h = 1 / StepFormula.reciprocalLags(used, time);
    // On a moving surface the solvers keep nothing from one step to the next.
    return attempt(integrator, time, step, h, reactions::solveAgain).history();
  }

  @Override
  public void solveAgain(Stage stage) {
    reactions.solveAgain(stage);
  }

  @Override
  public void save(Archive archive) {
    archive.put(KEY + "counts", new int[] {taken, sinceSwitch, shortestSteps});
    archive.put(KEY + "controller", controller.save());
    forcing.save(archive);
    stability.save(archive);
    errors.save(archive);
    reactions.save(archive);
  }

  private void restore(Archive archive) {
    int[] counts = archive.ints(KEY + "counts");
    taken = counts[0];
    sinceSwitch = counts[1];
    shortestSteps = counts[2];
    controller.restore(archive.doubles(KEY + "controller"));
    errors.restore(archive);
    reactions.restore(archive);
  }
}

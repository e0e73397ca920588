package org.footpoint.internal.accuracy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.kinematics.MotionWarnings;
import org.footpoint.internal.method.Methods;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Finding;
import org.footpoint.internal.space.RunStatistics;
import org.footpoint.model.Method;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Result;
import org.footpoint.model.Run;
import org.footpoint.model.RunListener;
import org.footpoint.model.Snapshot;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * Takes a problem to its end: it makes an attempt, estimates the error, and starts again with finer
 * settings or a sounder method for as long as that is allowed and needed.
 */
public final class AccuracyControl implements AutoCloseable {
  /** A coarse attempt may fail for being coarse, so this many finer ones are tried. */
  private static final int RETRIES = 2;

  private static final double UNRESOLVED = 0.1;

  private final Request asked;
  private final RunListener listener;
  private Request request;
  private AttemptPlan plan;
  private Attempt attempt;

  /** Whether the tube must stay, because a checkpoint says nothing of its attempt. */
  private boolean held;

  private @Nullable Archive saved;
  private @Nullable Solution coarser;
  private int failures;

  /** Whether an attempt may be given up for another. */
  private boolean restarts;

  private record Opened(AttemptPlan plan, Attempt attempt) {}

  /**
   * Chooses the first attempt and makes its discretisation.
   *
   * @param modes how many eigenvalues are wanted; 0 to solve the equations
   */
  public AccuracyControl(
      Problem problem, int modes, @Nullable Snapshot snapshot, RunListener listener) {
    this.listener = listener;
    asked = new Request(problem, modes);
    request = asked;
    saved = snapshot == null || problem.time().isEmpty() ? null : new Archive(snapshot);
    held = saved != null && !AttemptPlan.isIn(saved);
    List<AttemptPlan> plans = new ArrayList<>(FirstChoice.of(asked));
    if (saved != null && !held) {
      AttemptPlan stored = AttemptPlan.restore(saved);
      // A checkpoint must not override the settings that the user gives.
      plans =
          asked.isAutomatic() || stored.tookOver() || asked.choosesMethod()
              ? List.of(stored)
              : plans;
    }
    Opened first = openFirst(asked, plans, saved, saved == null && asked.mayLeaveTube());
    plan = first.plan;
    attempt = first.attempt;
    adopt(first);
  }

  /** The problem with the settings that would be chosen first, without a method taking over. */
  public static Problem firstChoice(Problem problem) {
    Request request = new Request(problem, 0);
    List<AttemptPlan> plans = FirstChoice.of(request);
    return plans.get(plans.size() - 1).settings().applyTo(base(request, plans.get(0)));
  }

  private static Opened openFirst(
      Request asked, List<AttemptPlan> plans, @Nullable Archive saved, boolean mayLeave) {
    for (int k = 0; ; k++) {
      AttemptPlan plan = plans.get(k);
      try {
        return open(asked, plan, saved);
      } catch (InputException refusal) {
        if (mayLeave && isBeyondTube(asked.problem(), refusal)) {
          return open(
              asked,
              takingOver(asked, "the tube cannot solve this: " + refusal.getMessage()),
              null);
        } else if (k == plans.size() - 1) {
          throw refusal;
        }
      }
    }
  }

  /**
   * Whether a refusal is for what the problem asks, and not for a setting that the user can mend.
   */
  private static boolean isBeyondTube(Problem problem, InputException refusal) {
    String key = refusal.key().orElse("");
    return Methods.obstacle(problem.method(), problem).isPresent()
        || key.equals("solver.method")
        || (problem.motion().isPresent() && (key.equals("motion") || key.startsWith("fields.")));
  }

  private static Opened open(Request asked, AttemptPlan plan, @Nullable Archive saved) {
    Problem problem = plan.settings().applyTo(base(asked, plan));
    return new Opened(plan, new Attempt(asked, problem, false, saved));
  }

  /**
   * The problem that a plan's settings apply to. Its accuracy makes noise the same on all grids.
   */
  private static Problem base(Request asked, AttemptPlan plan) {
    Request request = asked.under(plan);
    return request.isAutomatic()
        ? request.problem().withAccuracy(request.accuracy())
        : request.problem();
  }

  private static AttemptPlan takingOver(Request asked, String why) {
    AttemptPlan first = FirstChoice.plan(asked.withoutGrid(), Method.FEM, "");
    return new AttemptPlan(first.settings(), why, true);
  }

  private void adopt(Opened next) {
    plan = next.plan;
    attempt = next.attempt;
    request = asked.under(plan);
    String choice =
        plan.reason().isEmpty()
            ? ""
            : (plan.tookOver() ? "took over with " : "chose ")
                + plan.settings().describe()
                + ": "
                + plan.reason()
                + (Double.isNaN(plan.earlierGap())
                    ? ""
                    : "; the last two runs differed by " + Advice.number(plan.earlierGap()));
    Map<String, Object> keys = new LinkedHashMap<>(plan.settings().byKey());
    if (request.isAutomatic()) {
      keys.put("accuracy", request.accuracy());
    }
    attempt.context.statistics().chose(choice, keys, held ? archive -> {} : plan::save);
    attempt.warnTo(
        warning -> {
          if (resolving().isEmpty()) {
            listener.warned(warning);
          }
        });
  }

  private void restart(Opened next) {
    attempt.close();
    saved = null;
    attempt = next.attempt;
    listener.restarted(next.attempt.context.problem());
    adopt(next);
  }

  /** Finds the present attempt's first state, and tells the listener. */
  public Run start() {
    Run run = attempt.start(saved, Estimator.followsSteps(request, plan));
    listener.stepped(run);
    return run;
  }

  /** Solves the equations, with as many attempts as that takes. */
  public Result solve() {
    Solution found = converge();
    return new Result(found.frame(), report(found));
  }

  /** Finds the eigenvalues, with as many attempts as that takes. */
  public Spectrum findModes() {
    Solution found = converge();
    return new Spectrum(found.eigenvalues(), found.frame(), report(found));
  }

  /** Estimates the error of a run that its caller has stepped to the end, and only warns. */
  public Report conclude() {
    Solution found = attempt.finish(listener::stepped);
    publish(found, assess(found), "");
    return report(found);
  }

  private Report report(Solution found) {
    return attempt.context.report(found.space(), found.report().steps());
  }

  private Solution converge() {
    RunException firstFailure = null;
    restarts = request.modes() == 0;
    while (true) {
      Solution found;
      try {
        found = complete();
      } catch (RunException failure) {
        firstFailure = firstFailure == null || !plan.tookOver() ? failure : firstFailure;
        if (!recover(failure)) {
          throw firstFailure;
        }
        continue;
      }
      if (!improve(found)) {
        return found;
      }
    }
  }

  private Solution complete() {
    if (request.modes() > 0) {
      return attempt.findModes(request.modes(), listener);
    }
    attempt.start(saved, Estimator.followsSteps(request, plan));
    do {
      Optional<Settings> finer = resolving();
      if (finer.isPresent()) {
        if (tryRestart(new AttemptPlan(finer.get(), plan.reason(), plan.tookOver())).isEmpty()) {
          coarser = null;
          return complete();
        }
        restarts = false;
        attempt.context.statistics().warnings().forEach(listener::warned);
      }
      tell(attempt.run());
    } while (attempt.advance());
    Solution found = attempt.finish(this::tell);
    return found.timeErrors().isEmpty() ? found.withTimeErrors(plan.timeErrors()) : found;
  }

  /** The grid to go to at once, if a check has found that the equations' own length is shorter. */
  private Optional<Settings> resolving() {
    if (!restarts || !request.isAutomatic() || request.hasGrid()) {
      return Optional.empty();
    }
    return findings(Finding.Cause.GRID)
        .findFirst()
        .flatMap(finding -> Refiner.toSpacing(plan.settings(), attempt.space(), finding.advised()));
  }

  /** A listener's own exception, such as a request to stop, is no failure of the attempt. */
  private void tell(Run run) {
    int before = failures;
    failures = Integer.MAX_VALUE;
    listener.stepped(run);
    failures = before;
  }

  /** Starts again after a failure that other settings may avoid, and says whether it has. */
  private boolean recover(RunException failure) {
    if (failures <= RETRIES && dropGivenSteps()) {
      return true;
    } else if (failures >= RETRIES || wrong(Finding.Cause.STEP).isPresent()) {
      return false;
    }
    failures++;
    Settings last = plan.settings();
    AttemptPlan next;
    if (elementsMayTakeOver()) {
      next = takingOver(asked, "on the tube " + symptom(String.valueOf(failure.getMessage())));
    } else if (request.isAutomatic() && !request.hasGrid() && Double.isFinite(last.spacing())) {
      // A given step that is too long fails on every grid, and sooner on a finer one.
      failures += request.hasStep() ? 1 : 0;
      Settings finer = last.withSpacing(Settings.rounded(last.spacing() / 2));
      next = new AttemptPlan(finer, plan.reason(), plan.tookOver());
    } else {
      return false;
    }
    coarser = null;
    return tryRestart(next).isEmpty();
  }

  /** A step that was given for the tube's grid need not suit the one that has taken its place. */
  private boolean dropGivenSteps() {
    if (!plan.tookOver() || !request.hasStep()) {
      return false;
    }
    Settings chosen = plan.settings().withTolerance(Refiner.firstTolerance(request));
    String reason = plan.reason() + "; the given step is too long here, so the steps are chosen";
    coarser = null;
    return tryRestart(new AttemptPlan(chosen, reason, true)).isEmpty();
  }

  /** Returns the refusal if the plan cannot begin, and then leaves the present attempt as it is. */
  private Optional<String> tryRestart(AttemptPlan next) {
    Opened opened;
    try {
      opened = open(asked, next, null);
    } catch (InputException refusal) {
      return Optional.of(String.valueOf(refusal.getMessage()));
    }
    restart(opened);
    return Optional.empty();
  }

  private Optional<Assessment> assess(Solution found) {
    boolean needed = request.isAutomatic() && (!request.hasGrid() || request.choosesDegree());
    if (!request.problem().solver().estimate() && !needed) {
      return Optional.empty();
    }
    // Two grids that are both far too coarse may agree, as when a pattern fades on each.
    double least =
        findings(Finding.Cause.GRID)
            .filter(any -> needed && !request.hasGrid())
            .mapToDouble(finding -> Math.max(finding.error(), 1.5 * request.accuracy()))
            .max()
            .orElse(0);
    return Estimator.assess(request, base(asked, plan), plan, found, coarser)
        .map(errors -> errors.atLeast(least));
  }

  /** What a check has found that makes the present attempt wrong, for one cause. */
  private Optional<Finding> wrong(Finding.Cause cause) {
    return findings(cause).filter(Finding::isWrong).findFirst();
  }

  /** Elements keep their topology, so they would let fronts that meet pass through each other. */
  private boolean elementsMayTakeOver() {
    return asked.mayLeaveTube()
        && !held
        && plan.settings().isTube()
        && !MotionWarnings.frontsMet(attempt.context.statistics().warnings());
  }

  private Stream<Finding> findings(Finding.Cause cause) {
    return attempt.context.statistics().findings().stream()
        .filter(finding -> finding.cause() == cause);
  }

  /** A finding without its advice, which is moot once another method has taken over. */
  private static String symptom(String message) {
    return message.split("; |\\. ", 2)[0];
  }

  /** Begins a better attempt if one is needed and possible; otherwise completes the report. */
  private boolean improve(Solution found) {
    Optional<Assessment> errors = assess(found);
    String obstacle = "";
    if ((wrong(Finding.Cause.STEP).isPresent()
            || errors.filter(known -> known.time() > asked.limit()).isPresent())
        && dropGivenSteps()) {
      return true;
    }
    // Where the step is too long, every method is wrong, and the tube need not be.
    if (elementsMayTakeOver() && wrong(Finding.Cause.STEP).isEmpty()) {
      Optional<String> fault =
          errors
              .filter(
                  known -> known.space() > Math.max(asked.limit(), known.time()) && known.global())
              .map(known -> "on the tube " + Advice.finding(found, known));
      if (errors.filter(known -> known.global() && known.space() < Finding.WRONG / 2).isEmpty()) {
        fault =
            fault.or(
                () ->
                    wrong(Finding.Cause.METHOD)
                        .or(() -> wrong(Finding.Cause.GRID))
                        .map(finding -> "on the tube " + symptom(finding.message())));
      }
      if (fault.isPresent() && tryRestart(takingOver(asked, fault.get())).isEmpty()) {
        return true;
      }
    } else if (request.isAutomatic() && (errors.isPresent() || plan.coarser() == null)) {
      // If every coarser run has failed, this one becomes the coarser run of the next.
      Assessment known = errors.orElseGet(() -> Assessment.unknown(found.names().size() + 1));
      Optional<Settings> finer =
          known.total() <= request.accuracy() && known.isSure()
              ? Optional.empty()
              : Refiner.finer(request, plan, found, known);
      if (finer.isPresent()) {
        obstacle = refine(found, known, finer.get());
        if (obstacle.isEmpty()) {
          return true;
        }
      }
    }
    publish(found, errors, obstacle);
    return false;
  }

  /** Begins a finer attempt, or says why not. */
  private String refine(Solution found, Assessment errors, Settings finer) {
    Settings last = plan.settings();
    if (found.startsWithJump() && !request.diffuses() && errors.gap() > UNRESOLVED) {
      return "no grid would mend that, since an initial jump never diffuses; smooth it, or set a grid";
    } else if (Refiner.work(found, last, finer, found.frame().dimension()) > Refiner.MOST_WORK) {
      return "a finer run would pass the bound of %s nodes times steps"
          .formatted(Advice.number(Refiner.MOST_WORK));
    }
    boolean sameGrid = finer.hasGridOf(last);
    // The steps' error is proportional to their tolerance, and hardly depends on a grid that
    // resolves.
    double scale = last.tolerance() > 0 ? finer.tolerance() / last.tolerance() : 1;
    List<Double> steps =
        errors.space() > UNRESOLVED || !errors.global()
            ? List.of()
            : DoubleStream.of(errors.inTime()).mapToObj(error -> scale * error).toList();
    AttemptPlan next =
        sameGrid
            ? new AttemptPlan(finer, plan.reason(), plan.tookOver())
            : new AttemptPlan(finer, last, errors.gap(), steps, plan.reason(), plan.tookOver());
    Optional<String> refusal = tryRestart(next);
    coarser = sameGrid ? null : found;
    return refusal.map(why -> "a finer run was refused: " + why).orElse("");
  }

  private void publish(Solution found, Optional<Assessment> errors, String obstacle) {
    RunStatistics statistics = attempt.context.statistics();
    if (errors.isPresent()) {
      statistics.estimated(errors.get().byName(found));
      errors
          .get()
          .measures()
          .forEach(
              (name, error) -> {
                if (error > asked.limit() && errors.get().total() <= asked.limit()) {
                  statistics.warn(
                      "the error of '%s' is about %s; the accuracy holds for the fields alone, so ask for a better one, or set a finer grid"
                          .formatted(name, Advice.number(error)));
                }
              });
      // Whoever left the grid to the tube and gave a step has not asked for the default accuracy.
      if (errors.get().total() > asked.limit()) {
        statistics.warn(
            Advice.warning(
                plan.tookOver() && request.hasStep() == asked.hasStep() ? asked : request,
                plan.settings(),
                found,
                errors.get(),
                obstacle));
      }
    } else if (request.problem().solver().estimate()) {
      statistics.warn(
          "the error could not be estimated, because every coarser run failed; the grid may be too coarse, so compare with a finer one");
    }
  }

  /** Frees the threads and native memory. */
  @Override
  public void close() {
    attempt.close();
  }
}

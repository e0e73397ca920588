package org.footpoint.internal.time;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.footpoint.error.RunException;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.BdfCoefficients;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Evaluator;
import org.footpoint.internal.space.FieldGroups;
import org.footpoint.internal.space.LinearTerm;
import org.footpoint.internal.space.Mover;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.space.StateFrame;
import org.footpoint.internal.steady.SteadyRun;
import org.footpoint.internal.time.ImexBdf.Attempt;
import org.footpoint.model.Frame;
import org.footpoint.model.Matrices;
import org.footpoint.model.Problem;
import org.footpoint.model.Report;
import org.footpoint.model.Run;
import org.footpoint.model.Snapshot;
import org.footpoint.model.Time;
import org.jspecify.annotations.Nullable;

/** A run from its first state to its last, a step at a time. */
public final class TimeLoop implements Run, AutoCloseable {
  private final RunContext context;
  private final ImexBdf integrator;
  private final Steps steps;
  private final Conservation conservation;
  private final RunChecks checks;
  private final FieldScales scales;
  private FirstTimes firstTimes;
  private @Nullable GlobalError globalError;
  private @Nullable Frame frame;
  private double frameInterval;
  private @Nullable Consumer<Frame> frameReceiver;

  /** The next step, if it has been computed, and the run as it was before that. */
  private @Nullable Attempt proposed;

  private @Nullable Snapshot beforeProposal;

  private TimeLoop(ImexBdf integrator, Steps steps, Conservation conservation, Archive archive) {
    History history = integrator.history();
    context = history.space().context();
    this.integrator = integrator;
    this.steps = steps;
    this.conservation = conservation;
    checks = new RunChecks(history, integrator.settings, archive);
    scales = new FieldScales(history, archive);
    Problem problem = context.problem();
    firstTimes =
        archive.has("step")
            ? FirstTimes.restore(problem, archive)
            : FirstTimes.none(problem).after(history);
    globalError = GlobalError.isIn(archive) ? new GlobalError(integrator, steps, archive) : null;
  }

  /** The run at t = 0. */
  public static TimeLoop start(Discretisation space, @Nullable Mover mover) {
    History first = History.of(space, 0, SteadyRun.firstState(space));
    Time time = withExplicitStep(first.present(), space.context().problem().time().orElseThrow());
    ImexBdf integrator = new ImexBdf(first, mover, time);
    Archive none = new Archive();
    Steps steps =
        time.hasStep()
            ? new EqualSteps(integrator, StepSchedule.of(time), 0)
            : new AutomaticSteps(integrator, none);
    return new TimeLoop(integrator, steps, new Conservation(space, first.newest()), none);
  }

  /** A method that takes only forward Euler steps gets equal ones, as long as are stable. */
  private static Time withExplicitStep(Evaluator at, Time time) {
    OptionalDouble stable = time.hasStep() ? OptionalDouble.empty() : at.space().explicitStep();
    if (stable.isEmpty()) {
      return time;
    }
    double diffusivity =
        IntStream.range(0, at.fields().length)
            .boxed()
            .flatMap(field -> LinearTerm.strongForm(LinearTerm.implicitTerms(at, field)).stream())
            .mapToDouble(block -> block.laplacian().maxAbs())
            .max()
            .orElse(0);
    Time longest =
        time.withStep(
            Math.min(
                stable.getAsDouble() / diffusivity, time.end() / (diffusivity > 0 ? 1 : 1000)));
    return time.withStep(VonNeumannCheck.safeStep(at, longest).step());
  }

  /** The run that was saved, on the surface that it had reached. Its end may be later now. */
  public static TimeLoop resume(Discretisation space, @Nullable Mover mover, Archive archive) {
    Problem problem = space.context().problem();
    Time time = problem.time().orElseThrow();
    if (!time.hasStep() && StepSchedule.isIn(archive) && space.explicitStep().isPresent()) {
      time = time.withStep(StepSchedule.restore(archive).step());
    } else if (time.hasStep() != StepSchedule.isIn(archive)) {
      throw Archive.mismatch("only one of the two has a given step");
    }
    int step = archive.ints("step")[0];
    History history =
        History.restore(archive, space, age -> StepSchedule.restore(archive).timeAt(step - age));
    ImexBdf integrator = new ImexBdf(history, mover, time);
    Steps steps;
    if (time.hasStep()) {
      StepSchedule before = StepSchedule.restore(archive);
      StepSchedule schedule = before.continuedTo(time, step);
      integrator.replace(schedule.hasStepOf(before) ? history : history.newestOnly());
      steps = new EqualSteps(integrator, schedule, step);
    } else {
      steps = new AutomaticSteps(integrator, archive);
    }
    integrator.solver.systems().forEach(system -> system.restore(archive));
    return new TimeLoop(integrator, steps, new Conservation(problem.fields(), archive), archive);
  }

  /**
   * The matrices of a regular step of the first group, with all earlier states the first one. Where
   * the steps are chosen, it is one of a hundred.
   */
  public static Matrices export(Discretisation space) {
    Time time = space.context().problem().time().orElseThrow();
    double step = time.hasStep() ? time.step() : time.end() / 100;
    double[][] state = SteadyRun.firstState(space);
    double h = BdfCoefficients.uniform(time.scheme().order()).beta * step;
    EvolvingGroup group =
        new EvolvingGroup(space, FieldGroups.evolving(space.context()).get(0), false);
    Evaluator at = space.evaluator(step, state);
    return group.system.export(at, group.loads(new Stage(at, h, state, state, state)));
  }

  /**
   * Estimates the error of the steps from here on, at the cost of a second solve in each. That
   * changes no result, and a resumed run goes on with it.
   */
  public void estimateErrors() {
    if (globalError == null) {
      globalError = new GlobalError(integrator, steps, new Archive());
    }
  }

  /**
   * The error that the steps have left in a field, over its {@link #scale}; empty if not estimated.
   */
  public OptionalDouble timeError(int field) {
    return globalError == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(globalError.of(field, scale(field)));
  }

  /**
   * The same for a moving surface's position, over half its size. Each field's error includes it.
   */
  public OptionalDouble surfaceTimeError() {
    return globalError == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(globalError.ofSurface());
  }

  /** A field's largest magnitude now, or a hundredth of its largest in the run if that is more. */
  public double scale(int field) {
    return scales.of(field);
  }

  /** A field's largest magnitude in the run. */
  public double peak(int field) {
    return scales.peak(field);
  }

  /** Takes the next step. */
  public void advance() {
    try {
      int before = step();
      Attempt last;
      do {
        last = proposal();
        accept(last);
      } while (step() == before);
      frame = null;
      scales.note(integrator.history());
      checks.check(integrator.history(), last, scales, step(), time() == end());
    } catch (RunException failure) {
      throw checks.explain(integrator.history(), failure, steps() > 0);
    }
    firstTimes = firstTimes.after(integrator.history());
  }

  private void accept(Attempt attempt) {
    sendFrames(attempt.history().time());
    proposed = null;
    beforeProposal = null;
    integrator.accept(attempt);
    checks.add(attempt);
    History history = integrator.history();
    if (steps.endsStep(history.time())) {
      conservation.correct(history.space(), history.newest(), context.statistics()::corrected);
    }
    solving(
        () -> {
          if (globalError != null) {
            globalError.follow(attempt, conservation);
          }
          steps.accepted();
        });
  }

  private void solving(Runnable work) {
    context
        .statistics()
        .time(
            Report.Phase.SOLVE,
            () -> {
              work.run();
              return true;
            });
  }

  private Attempt proposal() {
    if (proposed == null) {
      proposed = context.statistics().time(Report.Phase.SOLVE, steps::propose);
    }
    return proposed;
  }

  /** Whether the next step ends at a time or before it. Finding that out changes no result. */
  public boolean nextStepEndsBy(double time) {
    if (proposed == null && (steps.count() > 0 || time() + steps.length() <= time)) {
      return time() + steps.length() <= time;
    }
    beforeProposal = snapshot();
    return proposal().history().time() <= time;
  }

  @Override
  public void sendFramesEvery(double interval, Consumer<Frame> receiver) {
    frameInterval = interval;
    frameReceiver = receiver;
  }

  private void sendFrames(double until) {
    double now = integrator.history().time();
    double slack = 1e-9 * frameInterval;
    for (double k = Math.floor((now + slack) / frameInterval) + 1; frameReceiver != null; k++) {
      double time = k * frameInterval;
      if (time > until + slack || time >= end() - slack) {
        return;
      }
      frameReceiver.accept(preview(time));
    }
  }

  /** The state at a time before the next step ends. The run itself stays where it is. */
  public Frame preview(double time) {
    History reached =
        context.statistics().time(Report.Phase.SOLVE, () -> steps.at(time, this::proposal));
    conservation.correct(reached.space(), reached.newest(), (field, size) -> {});
    return StateFrame.of(
        reached.space(), time, reached.newest(), firstTimes.after(reached).times());
  }

  @Override
  public int step() {
    return steps.taken();
  }

  @Override
  public int steps() {
    return steps.count();
  }

  @Override
  public double time() {
    return steps.time();
  }

  @Override
  public double end() {
    return steps.end();
  }

  @Override
  public double stepLength() {
    return steps.length();
  }

  @Override
  public Frame frame() {
    if (frame == null) {
      frame =
          StateFrame.of(
              integrator.history().space(),
              time(),
              integrator.history().newest(),
              firstTimes.times());
    }
    return frame;
  }

  @Override
  public Report report() {
    return context.report(integrator.history().space(), step());
  }

  @Override
  public Snapshot snapshot() {
    if (beforeProposal != null) {
      return beforeProposal;
    }
    Archive archive = new Archive();
    archive.put("step", new int[] {step()});
    steps.save(archive);
    scales.save(archive);
    checks.save(archive);
    if (globalError != null) {
      globalError.save(archive);
    }
    conservation.save(archive);
    firstTimes.save(archive);
    integrator.history().save(archive);
    if (integrator.mover != null) {
      integrator.mover.save(archive);
    } else {
      integrator.solver.systems().forEach(system -> system.save(archive));
    }
    context.statistics().save(archive);
    return archive.toSnapshot();
  }

  @Override
  public void close() {
    integrator.close();
  }
}

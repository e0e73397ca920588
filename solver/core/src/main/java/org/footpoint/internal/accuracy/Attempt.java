package org.footpoint.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.footpoint.error.InputException;
import org.footpoint.internal.eigen.Eigenproblem;
import org.footpoint.internal.fem.FiniteElements;
import org.footpoint.internal.method.Methods;
import org.footpoint.internal.space.Archive;
import org.footpoint.internal.space.Discretisation;
import org.footpoint.internal.space.Mover;
import org.footpoint.internal.space.RunContext;
import org.footpoint.internal.space.StateFrame;
import org.footpoint.internal.steady.SteadyRun;
import org.footpoint.internal.time.TimeLoop;
import org.footpoint.model.Field;
import org.footpoint.model.Problem;
import org.footpoint.model.Run;
import org.footpoint.model.RunListener;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;

/** A run with all its settings fixed. Its warnings are held back until someone listens. */
public final class Attempt implements AutoCloseable {
  final RunContext context;
  private final List<String> held = new ArrayList<>();
  private @Nullable Consumer<String> warnings;
  private @Nullable Discretisation first;
  private @Nullable Mover mover;
  private @Nullable Run run;

  /** Makes the discretisation, which is where a method refuses a surface or a size. */
  Attempt(Request request, Problem problem, boolean consistentMass, @Nullable Archive saved) {
    boolean forModes = request.modes() > 0;
    context = Methods.open(problem, this::warn);
    context.share(request.triangulation());
    try {
      if (!forModes
          && problem.fields().isEmpty()
          && problem.motion().isEmpty()
          && problem.measures().isEmpty()) {
        throw InputException.at(
            "fields", "the problem has no fields and no motion, so nothing to solve");
      }
      mover = forModes ? null : Methods.mover(context);
      if (saved != null && problem.time().isPresent()) {
        context.statistics().restore(saved, problem.fields());
      }
      if (mover != null) {
        first = saved == null ? mover.begin() : mover.restore(saved);
      } else {
        Discretisation space = Methods.discretise(context);
        first = consistentMass ? ((FiniteElements) space).withConsistentMass() : space;
      }
    } catch (RuntimeException | Error e) {
      context.close();
      throw e;
    }
  }

  private void warn(String warning) {
    (warnings != null ? warnings : (Consumer<String>) held::add).accept(warning);
  }

  /** Passes on the warnings so far, and all later ones. */
  void warnTo(Consumer<String> listener) {
    warnings = listener;
    held.forEach(listener);
  }

  /** Finds the first state, which solves a steady problem. */
  Run start(@Nullable Archive saved, boolean estimateSteps) {
    Discretisation space = Objects.requireNonNull(first);
    if (context.problem().time().isEmpty()) {
      run = SteadyRun.solve(space);
      return run;
    }
    TimeLoop loop =
        saved == null ? TimeLoop.start(space, mover) : TimeLoop.resume(space, mover, saved);
    run = loop;
    if (estimateSteps && saved == null) {
      loop.estimateErrors();
    }
    return loop;
  }

  /** The discretisation that the attempt begins with. */
  Discretisation space() {
    return Objects.requireNonNull(first);
  }

  /** The run, once it has been started. */
  public Run run() {
    return Objects.requireNonNull(run);
  }

  /** Takes a step, unless the run has ended. */
  boolean advance() {
    if (run() instanceof TimeLoop loop && loop.time() < loop.end()) {
      loop.advance();
      return true;
    }
    return false;
  }

  /** Steps to the end, and tells a listener of each step. */
  Solution finish(Consumer<Run> listener) {
    while (advance()) {
      listener.accept(run());
    }
    StateFrame frame = (StateFrame) run().frame();
    int listed = (int) context.problem().fields().stream().filter(Field::isListed).count();
    List<String> names = listed > 0 ? frame.fields().subList(0, listed) : frame.fields();
    List<Double> scales = new ArrayList<>();
    List<Double> peaks = new ArrayList<>();
    List<Double> timeErrors = new ArrayList<>();
    for (String name : names) {
      if (listed > 0 && run() instanceof TimeLoop loop) {
        scales.add(loop.scale(context.fieldNumber(name)));
        peaks.add(loop.peak(context.fieldNumber(name)));
        loop.timeError(context.fieldNumber(name)).ifPresent(timeErrors::add);
      } else {
        scales.add(Math.max(frame.max(name), -frame.min(name)));
      }
    }
    if (run() instanceof TimeLoop loop && timeErrors.size() == names.size()) {
      loop.surfaceTimeError().ifPresent(timeErrors::add);
    }
    return new Solution(frame.space(), frame, run().report(), List.of(), timeErrors, scales, peaks);
  }

  Solution findModes(int count, RunListener listener) {
    Discretisation space = Objects.requireNonNull(first);
    Spectrum found = Eigenproblem.solve(space, count, listener);
    return new Solution(
        space, found.modes(), found.report(), found.eigenvalues(), List.of(), List.of(), List.of());
  }

  @Override
  public void close() {
    if (run instanceof TimeLoop loop) {
      loop.close();
    }
    context.close();
  }
}

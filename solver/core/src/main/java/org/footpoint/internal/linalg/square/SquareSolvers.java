package org.footpoint.internal.linalg.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.kernel.Kernels;
import org.footpoint.internal.linalg.direct.Factorizers;
import org.footpoint.internal.linalg.iterative.ApproximateInverse;
import org.footpoint.internal.linalg.iterative.KrylovMethod;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.util.Lazy;
import org.footpoint.model.Backend;

/** Makes the solvers of one run's square systems. Matrices with one pattern share its analysis. */
public final class SquareSolvers {
  /** From so many solves on, an iteration's predicted rate is worth checking by a trial. */
  private static final int TRIAL_SOLVES = 16;

  /** An iteration is dropped if its trial shows it to be this much slower than the next best. */
  private static final double TRIAL_MARGIN = 1.5;

  /** A solve moves on from the diagonal preconditioner at this multiple of the expected work. */
  private static final double PATIENCE = 6;

  private final Workers workers;
  private final Consumer<String> warnings;
  private final DirectBackends direct;
  private final Iterations.Storage spare = new Iterations.Storage();
  private boolean warned;

  /** Solvers that use these workers, which the caller closes. */
  public SquareSolvers(Kernels kernels, Workers workers, Consumer<String> warnings) {
    this.workers = workers;
    this.warnings = warnings;
    direct = new DirectBackends(kernels.isVector(), workers);
  }

  /** Refuses, with an {@link InputException}, a backend that was named and cannot run. */
  public static void requireAvailable(Backend backend) {
    boolean isNative =
        backend == Backend.SPQR || backend == Backend.CHOLMOD || backend == Backend.UMFPACK;
    if (isNative && !DirectBackends.nativeAvailable()) {
      throw InputException.at(
          "solver.backend",
          "the backend '" + backend + "' cannot run: " + Factorizers.whyMissing("spqr"));
    }
  }

  /** As the longer form, for a run that prepares one such system. */
  public SquareSolver prepare(
      SquareSystem system, Backend backend, int expectedSolves, double digitsPerSolve) {
    return prepare(system, backend, expectedSolves, digitsPerSolve, 1);
  }

  /**
   * A solver from the backend named, or from the one predicted to be fastest. The choice depends on
   * the arguments and the machine's memory, but not on earlier calls or the number of threads.
   *
   * @param expectedSolves how many right-hand sides this matrix will see
   * @param digitsPerSolve by how many digits each solve must improve its guess
   * @param expectedSystems how many such matrices the run will prepare; they share the cost of
   *     starting a backend
   * @throws InputException if the backend named cannot run, or would not fit in memory
   * @throws org.footpoint.error.RunException if the matrix is singular or not finite
   */
  public SquareSolver prepare(
      SquareSystem system,
      Backend backend,
      int expectedSolves,
      double digitsPerSolve,
      int expectedSystems) {
    requireAvailable(backend);
    system.matrix().requireFinite();
    SquareSolver solver =
        backend != Backend.AUTO && backend != Backend.JAVA && backend != Backend.MULTILEVEL
            ? direct.factor(system, backend)
            : choose(
                system,
                backend,
                new SquareCostModel(system, expectedSolves, digitsPerSolve, expectedSystems),
                expectedSolves >= TRIAL_SOLVES);
    return solver instanceof DirectSolver factors
        ? factors.expecting(expectedSolves, expectedSystems)
        : solver;
  }

  /** Goes from the lightest method to the heaviest, and takes one that no later one beats. */
  private SquareSolver choose(
      SquareSystem system, Backend asked, SquareCostModel costs, boolean trial) {
    double factoring =
        asked == Backend.AUTO && DirectBackends.mayFit(system, Backend.JAVA_DIRECT)
            ? Math.min(costs.direct(Backend.JAVA_DIRECT), costs.direct(Backend.CHOLMOD))
            : Double.POSITIVE_INFINITY;
    Iterations iterations = new Iterations(system, direct, spare, workers);
    List<Lazy<Optional<KrylovMethod>>> chain = new ArrayList<>();
    double rival = Math.min(factoring, costs.multigrid());
    if (costs.incomplete() <= Math.min(costs.jacobi(), rival)) {
      KrylovMethod incomplete = iterations.incomplete();
      double breakEven = costs.incompleteIterationsPerDigit(rival);
      if (!trial || iterations.keepsUp(incomplete, TRIAL_MARGIN * breakEven)) {
        incomplete.limit(Math.max(2 * breakEven, PATIENCE * costs.incompleteIterationsPerDigit()));
        chain.add(new Lazy<>(() -> Optional.of(incomplete)));
      }
    } else if (costs.jacobi() <= rival) {
      KrylovMethod jacobi = iterations.jacobi();
      double breakEven = costs.jacobiIterationsPerDigit(rival);
      if (!trial || iterations.keepsUp(jacobi, TRIAL_MARGIN * breakEven)) {
        jacobi.limit(Math.max(2 * breakEven, PATIENCE * costs.jacobiIterationsPerDigit()));
        chain.add(new Lazy<>(() -> Optional.of(jacobi)));
      }
    }
    if (chain.isEmpty() && factoring < costs.multigrid()) {
      Optional<SquareSolver> factored = fastestFactors(system, costs);
      if (factored.isPresent()) {
        return factored.get();
      }
    }
    Lazy<Optional<ApproximateInverse>> cycle = new Lazy<>(iterations::multigrid);
    Lazy<Optional<KrylovMethod>> multigrid =
        new Lazy<>(() -> cycle.get().map(m -> iterations.accelerate(m, system.positiveDefinite())));
    if (chain.isEmpty() && trial && Double.isFinite(factoring)) {
      double slowest = TRIAL_MARGIN * costs.cyclesPerDigit(factoring);
      if (multigrid.get().filter(method -> iterations.keepsUp(method, slowest)).isEmpty()) {
        Optional<SquareSolver> factored = fastestFactors(system, costs);
        if (factored.isPresent()) {
          return factored.get();
        }
      }
    }
    chain.add(multigrid);
    if (system.positiveDefinite()) {
      chain.add(new Lazy<>(() -> cycle.get().map(m -> iterations.accelerate(m, false))));
    }
    return new IterativeSolver(
        asked == Backend.AUTO ? Backend.JAVA : asked,
        chain,
        failure -> afterFailure(system, asked, costs, failure),
        iterations::release);
  }

  /** Factors, if they fit. SuiteSparse is loaded only if it is predicted to win, or to pivot. */
  private Optional<SquareSolver> fastestFactors(SquareSystem system, SquareCostModel costs) {
    if (system.positiveDefinite()
        && costs.direct(Backend.CHOLMOD) < costs.direct(Backend.JAVA_DIRECT)
        && DirectBackends.nativeAvailable()
        && direct.fits(system, Backend.CHOLMOD)) {
      return Optional.of(direct.factor(system, Backend.CHOLMOD));
    }
    if (!direct.fits(system, Backend.JAVA_DIRECT)) {
      return Optional.empty();
    }
    Optional<DirectSolver> factored = direct.factorIfRegular(system, Backend.JAVA_DIRECT);
    if (factored.isPresent()) {
      return Optional.of(factored.get());
    }
    if (DirectBackends.nativeAvailable() && direct.fits(system, Backend.UMFPACK)) {
      return Optional.of(direct.factor(system, Backend.UMFPACK));
    }
    throw DirectBackends.singular(Backend.JAVA_DIRECT);
  }

  private SquareSolver afterFailure(
      SquareSystem system, Backend asked, SquareCostModel costs, String failure) {
    String advice =
        "the system may be singular, so check that the problem has one solution; or try a smaller step";
    if (asked != Backend.AUTO) {
      throw new RunException(
          failure + " with the backend '" + asked + "'; " + advice + " or the backend 'auto'");
    }
    SquareSolver factored =
        fastestFactors(system, costs)
            .orElseThrow(
                () ->
                    new RunException(
                        failure + ", and the system is too large to factor; " + advice));
    if (!warned) {
      warned = true;
      warnings.accept(failure + ", so the system was factored by '" + factored.backend() + "'");
    }
    return factored;
  }
}

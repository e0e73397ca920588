package org.footpoint;

import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.motion.ParticleMover;
import org.footpoint.internal.pde.Eigenproblem;
import org.footpoint.internal.pde.Mover;
import org.footpoint.internal.pde.Simulation;
import org.footpoint.internal.pde.Workspace;
import org.footpoint.model.Problem;
import org.footpoint.model.Result;
import org.footpoint.model.RunListener;
import org.footpoint.model.Snapshot;
import org.footpoint.model.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * Solves partial differential equations on curves and surfaces, static or moving, by the
 * least-squares implicit RBF-FD closest point method of Petras, Ling, Piret and Ruuth.
 *
 * <p>Every method throws {@link InputException} for a problem that is wrong, and {@link
 * RunException} for one that cannot be solved to its end.
 */
public final class Footpoint {
  private Footpoint() {}

  /** Solves a problem. Warnings are in the result's report. */
  public static Result solve(Problem problem) {
    return solve(problem, run -> {});
  }

  /** Solves a problem, and tells a listener of each step and each warning. */
  public static Result solve(Problem problem, RunListener listener) {
    return run(problem, null, listener);
  }

  /**
   * Goes on from a snapshot of a run of the same problem, whose end may since have been put later.
   */
  public static Result resume(Problem problem, Snapshot snapshot, RunListener listener) {
    return run(problem, snapshot, listener);
  }

  /**
   * Finds the lowest eigenvalues of −Δ on the problem's surface and grid, with their modes. On an
   * open surface, the first field's boundary condition applies, with zero data.
   */
  public static Spectrum eigen(Problem problem, int count) {
    try (Workspace workspace = new Workspace(problem, warning -> {})) {
      return Eigenproblem.solve(workspace, count);
    }
  }

  private static Result run(Problem problem, @Nullable Snapshot snapshot, RunListener listener) {
    try (Workspace workspace = new Workspace(problem, listener::warned)) {
      Mover mover = problem.motion().isPresent() ? new ParticleMover(workspace) : null;
      return problem.time().isEmpty()
          ? Simulation.steady(workspace, listener)
          : Simulation.evolve(workspace, mover, snapshot, listener);
    }
  }
}

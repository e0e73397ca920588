package org.footpoint.internal.pde;

import org.footpoint.internal.linalg.LinearSolver;
import org.footpoint.internal.linalg.StackedSystem;
import org.footpoint.internal.linalg.backend.Backends;
import org.footpoint.internal.linalg.backend.Workload;
import org.jspecify.annotations.Nullable;

/** The paper's method: RBF-FD stencils, and the stacked system in the least-squares sense. */
final class LeastSquaresOperators implements Operators {
  private final Domain domain;
  private final Workspace workspace;
  private @Nullable Backends backends;

  LeastSquaresOperators(Domain domain) {
    this.domain = domain;
    workspace = domain.workspace();
  }

  @Override
  public double[] extend(double[] values) {
    return domain.stencils().interpolation().apply(values, 1, workspace.workers());
  }

  @Override
  public double[] laplacian(double[] values, double scale) {
    return domain.stencils().laplacian().apply(values, scale, workspace.workers());
  }

  @Override
  public LinearSolver solver(StackedSystem system, Workload load) {
    if (backends == null) {
      backends = new Backends(domain.stencils(), workspace.kernels(), workspace.workers());
    }
    return backends.solver(system, workspace.problem().solver().backend(), load, workspace.ledger()::warn);
  }
}

package org.footpoint.internal.pde;

import org.footpoint.internal.linalg.LinearSolver;
import org.footpoint.internal.linalg.StackedSystem;
import org.footpoint.internal.linalg.backend.Workload;

/** What one variant of the closest point method does on a tube. All is in lattice units. */
public interface Operators {
  /** The values at the footpoints, as a new array. */
  double[] extend(double[] values);

  /** The Laplacian at the footpoints, times a scale, as a new array. */
  double[] laplacian(double[] values, double scale);

  /** A solver for a system. */
  LinearSolver solver(StackedSystem system, Workload load);
}

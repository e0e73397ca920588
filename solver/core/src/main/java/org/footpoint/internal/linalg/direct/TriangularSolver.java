package org.footpoint.internal.linalg.direct;

import static org.footpoint.internal.kernel.PanelKernel.GROUP;
import static org.footpoint.internal.kernel.SubstitutionKernel.BLOCK;

import java.util.Arrays;
import java.util.List;
import org.footpoint.internal.kernel.PanelKernel;
import org.footpoint.internal.kernel.ScalarSubstitutionKernel;
import org.footpoint.internal.kernel.StripKernel;
import org.footpoint.internal.kernel.SubstitutionKernel;
import org.footpoint.internal.parallel.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Solves L·U·x = b for every supernodal backend; U = Lᵀ for a symmetric matrix. Panels cost 8 bytes
 * an entry, where SPQR's compressed columns cost 16, and reading them is nearly all of the time.
 * {@link SubstitutionPlan} keeps the result independent of the number of threads.
 */
final class TriangularSolver implements SquareFactor {
  /** Smaller panels are not worth gathering into a dense vector for the vector kernel. */
  private static final int DENSE_ENTRIES = 1000;

  /** Fewer right-hand sides are solved one by one. */
  private static final int MIN_BLOCK = 3;

  /** From so many entries times solves on, strips repay the compiling of their loops. */
  private static final double STRIP_WORK = 4e7;

  private final Supernodes nodes;
  private final SubstitutionPlan plan;
  private final Panels lower;
  private final Panels upper;
  private final double[] lowerInverse;
  private final double[] upperInverse;
  private final Workers workers;
  private final List<double[]> fronts;
  private final List<double[]> sums;
  private final double[] single;
  private final Workers.Task forwardTask = this::forwardTask;
  private final Workers.Task backwardTask = this::backwardTask;
  private double[] block = new double[0];

  /** Set while a block is solved. */
  private @Nullable SubstitutionKernel blockKernel;

  /** Set once the panels are stored as strips. */
  private @Nullable StripKernel stripKernel;

  private int wave;
  private boolean closed;

  /** A solver with the panels of L and of Uᵀ, which may be the same. */
  TriangularSolver(Panels lower, Panels upper, Workers workers) {
    this.lower = lower;
    this.upper = upper;
    this.workers = workers;
    nodes = lower.nodes;
    plan = nodes.substitutionPlan();
    lowerInverse = lower.inverseDiagonal();
    upperInverse = upper == lower ? lowerInverse : upper.inverseDiagonal();
    fronts = workers.each(() -> new double[Strips.padded(plan.maxHeight)]);
    sums = workers.each(() -> new double[StripKernel.SUMS * Supernodes.MAX_WIDTH]);
    single = new double[plan.length];
  }

  @Override
  public boolean specialise(double solves) {
    if (stripKernel != null || !lower.vectorAllowed || solves * nodes.entries() < STRIP_WORK) {
      return false;
    }
    stripKernel = StripKernel.ofVectors().orElse(null);
    if (stripKernel != null) {
      Strips.convert(lower, workers);
      if (upper != lower) {
        Strips.convert(upper, workers);
      }
      sums.forEach(scratch -> Arrays.fill(scratch, 0));
    }
    return stripKernel != null;
  }

  @Override
  public void solve(double[] b, double[] x) {
    int[] order = nodes.order;
    workers.forRanges(
        order.length,
        (worker, from, to) -> {
          for (int j = from; j < to; j++) {
            single[j] = b[order[j]];
          }
        });
    substitute(null);
    int[] position = nodes.position;
    workers.forRanges(
        order.length,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] = single[position[i]];
          }
        });
  }

  @Override
  public void solve(double[][] b, double[][] x, int from, int to) {
    int next = from;
    for (; lower.solvesBlocks && stripKernel == null && to - next >= MIN_BLOCK; next += BLOCK) {
      solveBlock(b, x, next, Math.min(BLOCK, to - next));
    }
    SquareFactor.super.solve(b, x, next, to);
  }

  private void solveBlock(double[][] b, double[][] x, int first, int count) {
    if (block.length == 0) {
      block = new double[Math.multiplyExact(plan.length, BLOCK)];
    }
    int[] position = nodes.position;
    double[] work = block;
    workers.forRanges(
        position.length,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            int at = position[i] * BLOCK;
            for (int lane = 0; lane < BLOCK; lane++) {
              work[at + lane] = lane < count ? b[first + lane][i] : 0;
            }
          }
        });
    substitute(SubstitutionKernel.of(true));
    workers.forRanges(
        position.length,
        (worker, from, to) -> {
          for (int i = from; i < to; i++) {
            int at = position[i] * BLOCK;
            for (int lane = 0; lane < count; lane++) {
              x[first + lane][i] = work[at + lane];
            }
          }
        });
  }

  private void substitute(@Nullable SubstitutionKernel kernel) {
    if (closed) {
      throw new IllegalStateException("the factorization is closed");
    }
    blockKernel = kernel;
    for (wave = 0; wave < plan.waves.length; wave++) {
      workers.forEach(plan.waves[wave].length, forwardTask);
    }
    for (wave = plan.waves.length - 1; wave >= 0; wave--) {
      workers.forEach(plan.waves[wave].length, backwardTask);
    }
  }

  private void forwardTask(int worker, int item) {
    SubstitutionPlan.Task task = plan.waves[wave][item];
    SubstitutionKernel kernel = blockKernel;
    task.collectUpdates(kernel == null ? single : block, kernel == null ? 1 : BLOCK);
    for (int node : task.supernodes) {
      double[] panel = lower.values[node];
      int[] places = plan.places[node];
      if (kernel != null) {
        kernel.forward(panel, nodes.width(node), places, lowerInverse, block);
      } else if (stripKernel != null) {
        forwardStrips(stripKernel, panel, nodes.width(node), places, fronts.get(worker));
      } else if (lower.vector && panel.length >= DENSE_ENTRIES) {
        forwardDense(panel, nodes.width(node), places, fronts.get(worker), sums.get(worker));
      } else {
        ScalarSubstitutionKernel.forwardOne(
            panel, nodes.width(node), places, lowerInverse, single, 1, 0);
      }
    }
  }

  private void backwardTask(int worker, int item) {
    SubstitutionPlan.Task task = plan.waves[wave][item];
    SubstitutionKernel kernel = blockKernel;
    task.fetchSolution(kernel == null ? single : block, kernel == null ? 1 : BLOCK);
    for (int k = task.supernodes.length - 1; k >= 0; k--) {
      int node = task.supernodes[k];
      double[] panel = upper.values[node];
      int[] places = plan.places[node];
      if (kernel != null) {
        kernel.backward(panel, nodes.width(node), places, upperInverse, block);
      } else if (stripKernel != null) {
        backwardStrips(
            stripKernel, panel, nodes.width(node), places, fronts.get(worker), sums.get(worker));
      } else if (upper.vector && panel.length >= DENSE_ENTRIES) {
        backwardDense(panel, nodes.width(node), places, fronts.get(worker), sums.get(worker));
      } else {
        ScalarSubstitutionKernel.backwardOne(
            panel, nodes.width(node), places, upperInverse, single, 1, 0);
      }
    }
  }

  private void forwardStrips(
      StripKernel kernel, double[] strips, int width, int[] places, double[] front) {
    System.arraycopy(single, places[0], front, 0, width);
    kernel.forward(strips, width, places.length, front);
    System.arraycopy(front, 0, single, places[0], width);
    for (int i = width; i < places.length; i++) {
      single[places[i]] += front[i];
    }
  }

  private void backwardStrips(
      StripKernel kernel,
      double[] strips,
      int width,
      int[] places,
      double[] front,
      double[] partial) {
    for (int i = 0; i < places.length; i++) {
      front[i] = single[places[i]];
    }
    // What an earlier panel left there need not be finite.
    for (int i = places.length; i % StripKernel.ROWS != 0; i++) {
      front[i] = 0;
    }
    kernel.backward(strips, width, places.length, front, partial);
    System.arraycopy(front, 0, single, places[0], width);
  }

  private void forwardDense(
      double[] panel, int width, int[] places, double[] front, double[] factors) {
    int height = places.length;
    int first = places[0];
    System.arraycopy(single, first, front, 0, width);
    Arrays.fill(front, width, height, 0);
    for (int start = 0; start < width; start += GROUP) {
      int end = Math.min(width, start + GROUP);
      Arrays.fill(factors, 0, GROUP, 0);
      for (int j = start; j < end; j++) {
        int column = PanelKernel.offset(height, j);
        double value = front[j] * lowerInverse[first + j];
        single[first + j] = value;
        factors[j - start] = value;
        for (int i = j + 1; i < end; i++) {
          front[i] -= value * panel[column + i];
        }
      }
      lower.kernel.subtractColumns(panel, height, start, end - start, end, factors, front, 0);
    }
    for (int i = width; i < height; i++) {
      single[places[i]] += front[i];
    }
  }

  private void backwardDense(
      double[] panel, int width, int[] places, double[] front, double[] dots) {
    int height = places.length;
    int first = places[0];
    for (int i = 0; i < height; i++) {
      front[i] = single[places[i]];
    }
    for (int start = (width - 1) / GROUP * GROUP; start >= 0; start -= GROUP) {
      int end = Math.min(width, start + GROUP);
      upper.kernel.dotColumns(panel, height, start, end - start, end, front, 0, dots);
      for (int j = end - 1; j >= start; j--) {
        int column = PanelKernel.offset(height, j);
        double value = front[j] - dots[j - start];
        for (int i = j + 1; i < end; i++) {
          value -= panel[column + i] * front[i];
        }
        front[j] = value * upperInverse[first + j];
      }
    }
    System.arraycopy(front, 0, single, first, width);
  }

  @Override
  public void close() {
    closed = true;
    Arrays.fill(lower.values, new double[0]);
    Arrays.fill(upper.values, new double[0]);
  }
}

package org.footpoint.internal.linalg.multilevel;

import java.util.Arrays;
import java.util.List;
import org.footpoint.internal.kernel.BlockKernel;
import org.footpoint.internal.linalg.StackedSystem;

/** Jacobi plus a diagonal on each coarse grid, added up: its cost grows only with the node count. */
final class Preconditioner {
  private final SliceLayout layout;
  private final BlockKernel kernel;
  private final CoarseGrids grids;
  private final float[][] inverseDiagonal;
  private final float[][] scaled;
  private final float[][] corners;
  private final List<float[]> scratch;

  /** By field, then by grid. */
  private final float[][][] weights;

  private final float[][][] values;

  Preconditioner(SliceLayout layout, StackedSystem system, PackedOperator operator, double extent) {
    this.layout = layout;
    kernel = layout.kernel;
    grids = layout.grids();
    int fields = system.fields();
    inverseDiagonal = operator.diagonal();
    scaled = new float[fields][layout.slots()];
    corners = new float[fields][];
    weights = new float[fields][][];
    values = new float[fields][][];
    scratch = layout.workers.each(CoarseGrids::newScratch);
    for (int field = 0; field < fields; field++) {
      float[] diagonal = inverseDiagonal[field];
      for (int slot = 0; slot < diagonal.length; slot++) {
        diagonal[slot] = diagonal[slot] > 0 ? 1 / diagonal[slot] : 0;
      }
      corners[field] = grids.newCorners();
      FieldLevels levels = new FieldLevels(layout, system, field, 4 / (extent * extent));
      int last = 0;
      while (levels.needsCoarserThan(last)) {
        last++;
      }
      weights[field] = new float[last + 1][];
      values[field] = new float[last + 1][];
      for (int grid = 0; grid <= last; grid++) {
        weights[field][grid] = levels.weights(grid, grid == last);
        values[field][grid] = new float[weights[field][grid].length];
      }
    }
  }

  /** Takes in one chunk of a residual g, and returns its share of gᵀM⁻¹g on the fine tube. */
  double read(int worker, int chunk, float[][] g) {
    int from = layout.slotStart[chunk];
    int to = layout.slotStart[chunk + 1];
    double sum = 0;
    for (int field = 0; field < g.length; field++) {
      Arrays.fill(scaled[field], from, to, 0);
      kernel.addProduct(scaled[field], from, inverseDiagonal[field], from, g[field], from, to - from);
      sum += kernel.dot(scaled[field], g[field], from, to);
      grids.spread(chunk, g[field], corners[field], scratch.get(worker));
    }
    return sum;
  }

  /** Runs the coarse grids once all chunks are read, and returns their share of gᵀM⁻¹g. */
  double descend() {
    double sum = 0;
    for (int field = 0; field < values.length; field++) {
      float[][] levels = values[field];
      grids.sumCorners(corners[field], levels[0]);
      for (int grid = 0; grid < levels.length; grid++) {
        if (grid + 1 < levels.length) {
          grids.below(grid).restrict(levels[grid], levels[grid + 1], layout.workers);
        }
        sum += weigh(levels[grid], weights[field][grid]);
      }
      for (int grid = levels.length - 2; grid >= 0; grid--) {
        grids.below(grid).prolong(levels[grid + 1], levels[grid], layout.workers);
      }
    }
    return sum;
  }

  private static double weigh(float[] values, float[] weights) {
    double sum = 0;
    for (int node = 0; node < values.length; node++) {
      float weighted = values[node] * weights[node];
      sum += weighted * values[node];
      values[node] = weighted;
    }
    return sum;
  }

  /** Sets one chunk of p to M⁻¹g + βp. Its padding gets values too, which S ignores. */
  void direct(int worker, int chunk, float beta, float[][] p) {
    for (int field = 0; field < p.length; field++) {
      kernel.blend(1, scaled[field], beta, p[field], layout.slotStart[chunk], layout.slotStart[chunk + 1]);
      grids.interpolate(chunk, values[field][0], p[field], scratch.get(worker));
    }
  }
}

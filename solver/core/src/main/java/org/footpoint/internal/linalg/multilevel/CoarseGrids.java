package org.footpoint.internal.linalg.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.footpoint.internal.kernel.BlockKernel;
import org.footpoint.internal.linalg.Buckets;
import org.footpoint.internal.tube.KeyTable;
import org.footpoint.internal.tube.Lattice;
import org.footpoint.internal.tube.Tube;

/**
 * Ever coarser lattices around the surface. The first is read at the fine footpoints by trilinear
 * interpolation, which extends it along the normals; each later one is subdivided into the one
 * before. Only the nodes that are read exist, and none needs a closest point or a stencil.
 */
final class CoarseGrids {
  private static final int LANES = BlockKernel.LANES;
  private static final int CORNERS = 8 * LANES;

  private final SliceLayout layout;
  private final int[] sliceStart;
  private final float[][] fractions;

  /** The first grid's node at each corner of each block; −1 in an empty lane. */
  private final int[] cornerNodes;

  private final Buckets cornersOfNode;
  private final List<KeyTable> nodes = new ArrayList<>();
  private final List<Subdivision> subdivisions = new ArrayList<>();

  CoarseGrids(SliceLayout layout) {
    this.layout = layout;
    sliceStart = new int[layout.parts.length + 1];
    for (int chunk = 0; chunk < layout.parts.length; chunk++) {
      sliceStart[chunk + 1] = sliceStart[chunk] + layout.parts[chunk].slices();
    }
    fractions = new float[3][layout.slots()];
    layout.workers.forEach(layout.parts.length, (worker, chunk) -> locate(chunk));
    cornerNodes = new int[sliceStart[layout.parts.length] * CORNERS];
    Arrays.fill(cornerNodes, -1);
    KeyTable first = new KeyTable(layout.slots() / 8);
    for (int chunk = 0; chunk < layout.parts.length; chunk++) {
      long[] cells = layout.parts[chunk].cells;
      for (int block = 0; block < cells.length && cells[block] >= 0; block++) {
        number(cells[block], (sliceStart[chunk] + block / LANES) * CORNERS + block % LANES, first);
      }
    }
    nodes.add(first);
    cornersOfNode = new Buckets(cornerNodes, first.size());
  }

  private void locate(int chunk) {
    Tube tube = layout.stencils.tube();
    int[] rows = layout.parts[chunk].rowOfSlot;
    double shrink = 1.0 / (1 << layout.shift);
    for (int axis = 0; axis < tube.dimension(); axis++) {
      double[] footpoints = tube.footpoint(axis);
      for (int slot = 0; slot < rows.length; slot++) {
        if (rows[slot] >= 0) {
          double place = tube.lattice().toCells(axis, footpoints[rows[slot]]) * shrink;
          fractions[axis][layout.slotStart[chunk] + slot] = (float) (place - Math.floor(place));
        }
      }
    }
  }

  private void number(long cell, int at, KeyTable table) {
    for (int corner = 0; corner < 1 << layout.stencils.tube().dimension(); corner++) {
      long step = Lattice.key(corner & 1, corner >> 1 & 1, corner >> 2) - Lattice.key(0, 0, 0);
      cornerNodes[at + corner * LANES] = table.add(cell + step);
    }
  }

  /** The nodes of a grid, which is made if need be. */
  KeyTable nodes(int grid) {
    while (nodes.size() <= grid) {
      KeyTable finer = nodes.get(nodes.size() - 1);
      KeyTable coarser = new KeyTable(finer.size() / 2);
      boolean smooth = cellsWide(nodes.size()) >= Integer.getInteger("smooth", 8);
      subdivisions.add(new Subdivision(finer, coarser, layout.stencils.tube().dimension(), smooth));
      nodes.add(coarser);
    }
    return nodes.get(grid);
  }

  /** A grid's spacing, in fine cells. */
  int cellsWide(int grid) {
    return 1 << (layout.shift + grid);
  }

  /** The transfer between a grid and the next coarser one. */
  Subdivision below(int grid) {
    nodes(grid + 1);
    return subdivisions.get(grid);
  }

  /** Room for what {@link #spread} writes. */
  float[] newCorners() {
    return new float[cornerNodes.length];
  }

  /** The first half of a restriction: from a chunk's slots to its blocks' corners. */
  void spread(int chunk, float[] values, float[] corners, float[] scratch) {
    ChunkSlices part = layout.parts[chunk];
    for (int slice = 0; slice < part.slices(); slice++) {
      int slot = layout.slotStart[chunk] + part.slotStart[slice];
      layout.kernel.spread(values, fractions, slot, part.rows[slice], scratch);
      System.arraycopy(scratch, 0, corners, (sliceStart[chunk] + slice) * CORNERS, CORNERS);
    }
  }

  /** The second half: from all blocks' corners to the first grid. */
  void sumCorners(float[] corners, float[] coarse) {
    int[] starts = cornersOfNode.starts();
    int[] members = cornersOfNode.members();
    layout.workers.forRanges(
        coarse.length,
        2048,
        (worker, from, to) -> {
          for (int node = from; node < to; node++) {
            float sum = 0;
            for (int i = starts[node]; i < starts[node + 1]; i++) {
              sum += corners[members[i]];
            }
            coarse[node] = sum;
          }
        });
  }

  /** A whole restriction to the first grid, for setting up. */
  float[] restrict(float[] values) {
    float[] corners = newCorners();
    layout.workers.forEach(
        layout.parts.length, (worker, chunk) -> spread(chunk, values, corners, newScratch()));
    float[] coarse = new float[nodes(0).size()];
    sumCorners(corners, coarse);
    return coarse;
  }

  /** Adds the first grid's interpolant to a chunk's slots, padding included. */
  void interpolate(int chunk, float[] coarse, float[] values, float[] scratch) {
    ChunkSlices part = layout.parts[chunk];
    for (int slice = 0; slice < part.slices(); slice++) {
      int start = (sliceStart[chunk] + slice) * CORNERS;
      for (int i = 0; i < CORNERS; i++) {
        scratch[i] = coarse[Math.max(0, cornerNodes[start + i])];
      }
      int slot = layout.slotStart[chunk] + part.slotStart[slice];
      layout.kernel.interpolate(scratch, fractions, slot, part.rows[slice], values);
    }
  }

  static float[] newScratch() {
    return new float[CORNERS];
  }
}

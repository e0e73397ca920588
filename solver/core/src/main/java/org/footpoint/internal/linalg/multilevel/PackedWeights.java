package org.footpoint.internal.linalg.multilevel;

import org.footpoint.internal.kernel.BlockKernel;
import org.footpoint.internal.stencil.Operator;

/**
 * An operator V and P, rounded to 16 bits each and laid out in slices: a fifth of their size in
 * doubles, for an iteration that is bound by memory.
 *
 * <p>Rounding changes a row's sum, which acts on every smooth vector and is magnified by the
 * stiffness. That part of the error is recorded, so that the diagonal can cancel it.
 */
public final class PackedWeights {
  private static final int LANES = BlockKernel.LANES;
  private static final double LARGEST = 32_000;
  private static final double UNIT = 65_536;

  /** Adding this rounds a number to an integer, which the sum's low bits then hold. */
  private static final double ROUNDER = 0x1.8p52;

  /** By chunk. */
  final int[][] entries;

  /** By slot: the factor from the packed row to the true one, for V and for P. */
  final float[] firstScale;

  final float[] secondScale;

  /** By slot: the packed row's sum less the true one. */
  final float[] firstExcess;

  final float[] secondExcess;

  private final SliceLayout layout;
  private final double[] first;
  private final double[] second;

  /** Packs an operator on the layout's tube with that tube's P. */
  public PackedWeights(SliceLayout layout, Operator operator) {
    this.layout = layout;
    first = operator.weights();
    second = layout.stencils.interpolation().weights();
    entries = new int[layout.parts.length][];
    firstScale = new float[layout.slots()];
    secondScale = new float[layout.slots()];
    firstExcess = new float[layout.slots()];
    secondExcess = new float[layout.slots()];
    layout.workers.forEach(entries.length, (worker, chunk) -> pack(chunk));
  }

  private void pack(int chunk) {
    ChunkSlices part = layout.parts[chunk];
    entries[chunk] = new int[part.entryStart[part.slices()]];
    int[] place = new int[part.slots() + layout.halo(chunk) + LANES];
    for (int slice = 0; slice < part.slices(); slice++) {
      for (int lane = 0; lane < LANES; lane++) {
        packBlock(chunk, slice, lane, place);
      }
    }
  }

  private void packBlock(int chunk, int slice, int lane, int[] place) {
    ChunkSlices part = layout.parts[chunk];
    int length = part.columns[slice] * LANES;
    for (int i = lane; i < length; i += LANES) {
      place[part.columnSlots[part.columnStart[slice] + i]] = i;
    }
    for (int r = 0; r < part.rows[slice]; r++) {
      int slot = part.slotStart[slice] + r * LANES + lane;
      if (part.rowOfSlot[slot] >= 0) {
        packRow(chunk, slot, part.entryStart[slice] + r * length, place);
      }
    }
  }

  private void packRow(int chunk, int localSlot, int at, int[] place) {
    ChunkSlices part = layout.parts[chunk];
    int start = layout.stencils.pattern().start(part.rowOfSlot[localSlot]);
    int end = layout.stencils.pattern().end(part.rowOfSlot[localSlot]);
    int slot = layout.slotStart[chunk] + localSlot;
    firstScale[slot] = scaleOf(first, start, end);
    secondScale[slot] = scaleOf(second, start, end);
    double toFirst = firstScale[slot] == 0 ? 0 : 1 / (UNIT * firstScale[slot]);
    double toSecond = 1 / (UNIT * secondScale[slot]);
    char[] local = layout.chunks.local();
    char[] slotOfLocal = part.slotOfLocal;
    int[] out = entries[chunk];
    long firstSum = 0;
    long secondSum = 0;
    double trueSum = 0;
    for (int entry = start; entry < end; entry++) {
      int low = round(second[entry] * toSecond);
      // The low half stays in the int when V is read, so the high half allows for it.
      int packed = (round(first[entry] * toFirst - low / UNIT) << 16) + low;
      out[at + place[slotOfLocal[local[entry]]]] = packed;
      firstSum += packed;
      secondSum += low;
      trueSum += first[entry];
    }
    firstExcess[slot] = (float) (firstSum * (double) firstScale[slot] - trueSum);
    secondExcess[slot] = (float) (secondSum * UNIT * secondScale[slot] - 1);
  }

  private static int round(double value) {
    return (int) Double.doubleToRawLongBits(value + ROUNDER);
  }

  private static float scaleOf(double[] weights, int start, int end) {
    long largest = 0;
    for (int entry = start; entry < end; entry++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(weights[entry]) & Long.MAX_VALUE);
    }
    return (float) (Double.longBitsToDouble(largest) / (LARGEST * UNIT));
  }
}

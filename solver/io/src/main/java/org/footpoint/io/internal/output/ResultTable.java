package org.footpoint.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.footpoint.geometry.Mesh;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.io.internal.files.Text;
import org.footpoint.model.Frame;
import org.jspecify.annotations.Nullable;

/** Writes result.csv. Rows are laid out a few blocks at a time, in parallel if they are many. */
final class ResultTable {
  private static final int BLOCK_ROWS = 256;
  private static final int BLOCKS_PER_THREAD = 16;

  /** The vertices interpolated at once, which bounds the memory of their weights. */
  private static final int SAMPLED_ROWS = 1 << 17;

  /** Until the code is compiled, threads only fight over its profiling counters. */
  private static final int ROWS_PER_THREAD = 400_000;

  private final int dimension;
  private final Workers workers;
  private final OutputStream out;

  private ResultTable(int dimension, Workers workers, OutputStream out) {
    this.dimension = dimension;
    this.workers = workers;
    this.out = out;
  }

  /** A row for each vertex of the mesh, or without one for each footpoint. */
  static void write(Frame frame, @Nullable Mesh mesh, int threads, OutputStream out)
      throws IOException {
    StringBuilder header = new StringBuilder(frame.dimension() == 3 ? "x,y,z" : "x,y");
    for (String field : frame.fields()) {
      header.append(',').append(Text.csv(field));
    }
    out.write(header.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    double[] all = mesh == null ? frame.footpoints() : mesh.vertices();
    try (Workers workers = new Workers(Math.min(threads, 1 + all.length / 3 / ROWS_PER_THREAD))) {
      ResultTable table = new ResultTable(frame.dimension(), workers, out);
      if (mesh == null) {
        double[][] values = new double[frame.fields().size()][];
        for (int field = 0; field < values.length; field++) {
          values[field] = frame.values(frame.fields().get(field));
        }
        table.writeRows(all, values);
        return;
      }
      for (int from = 0; from < all.length; from += 3 * SAMPLED_ROWS) {
        int to = Math.min(all.length, from + 3 * SAMPLED_ROWS);
        double[] points = to - from == all.length ? all : Arrays.copyOfRange(all, from, to);
        table.writeRows(points, frame.sample(points));
      }
    }
  }

  private void writeRows(double[] points, double[][] values) throws IOException {
    int rows = points.length / 3;
    int room = BLOCK_ROWS * (dimension + values.length) * Digits.LONGEST;
    byte[][] blocks = new byte[BLOCKS_PER_THREAD * workers.threads()][room];
    int[] lengths = new int[blocks.length];
    for (int done = 0; done < rows; done += blocks.length * BLOCK_ROWS) {
      int first = done;
      int count = Math.min(rows - first, blocks.length * BLOCK_ROWS);
      workers.forRanges(
          count,
          BLOCK_ROWS,
          (worker, from, to) -> {
            int length = 0;
            for (int row = first + from; row < first + to; row++) {
              length = format(points, values, row, blocks[from / BLOCK_ROWS], length);
            }
            lengths[from / BLOCK_ROWS] = length;
          });
      for (int block = 0; block * BLOCK_ROWS < count; block++) {
        out.write(blocks[block], 0, lengths[block]);
      }
    }
  }

  private int format(double[] points, double[][] values, int row, byte[] text, int start) {
    int end = start;
    for (int column = 0; column < dimension + values.length; column++) {
      double value =
          column < dimension ? points[3 * row + column] : values[column - dimension][row];
      end = Digits.write(value, text, end);
      text[end++] = ',';
    }
    text[end - 1] = '\n';
    return end;
  }
}

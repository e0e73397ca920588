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

/** Writes result.csv. Digits are found in parallel, a few blocks of rows at a time. */
final class ResultTable {
  private static final int BLOCK_ROWS = 512;
  private static final int BLOCKS_PER_THREAD = 16;

  /** The vertices interpolated at once, which bounds the memory of their weights. */
  private static final int SAMPLED_ROWS = 1 << 17;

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
    try (Workers workers = new Workers(threads)) {
      ResultTable table = new ResultTable(frame.dimension(), workers, out);
      if (mesh == null) {
        double[][] values = new double[frame.fields().size()][];
        for (int field = 0; field < values.length; field++) {
          values[field] = frame.values(frame.fields().get(field));
        }
        table.writeRows(frame.footpoints(), values);
        return;
      }
      double[] all = mesh.vertices();
      for (int from = 0; from < all.length; from += 3 * SAMPLED_ROWS) {
        int to = Math.min(all.length, from + 3 * SAMPLED_ROWS);
        double[] points = to - from == all.length ? all : Arrays.copyOfRange(all, from, to);
        table.writeRows(points, frame.sample(points));
      }
    }
  }

  private void writeRows(double[] points, double[][] values) throws IOException {
    int rows = points.length / 3;
    byte[][] blocks = new byte[BLOCKS_PER_THREAD * workers.threads()][];
    for (int done = 0; done < rows; done += blocks.length * BLOCK_ROWS) {
      int first = done;
      int count = Math.min(rows - first, blocks.length * BLOCK_ROWS);
      workers.forRanges(
          count,
          BLOCK_ROWS,
          (worker, from, to) ->
              blocks[from / BLOCK_ROWS] = format(points, values, first + from, first + to));
      for (int block = 0; block * BLOCK_ROWS < count; block++) {
        out.write(blocks[block]);
      }
    }
  }

  private byte[] format(double[] points, double[][] values, int from, int to) {
    StringBuilder text = new StringBuilder(22 * (to - from) * (dimension + values.length));
    for (int row = from; row < to; row++) {
      for (int column = 0; column < dimension + values.length; column++) {
        double value =
            column < dimension ? points[3 * row + column] : values[column - dimension][row];
        text.append(Text.number(value)).append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}

package org.footpoint.internal.stencil;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.footpoint.error.RunException;
import org.footpoint.internal.kernel.Kernels;
import org.footpoint.internal.kernel.StencilKernel;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.tube.Lattice;
import org.footpoint.internal.tube.Tube;

/**
 * Assembles operators in parallel. The local matrix of a stencil depends only on its pattern of
 * lattice offsets, so each is inverted once, and a row costs one right-hand side and one small
 * dense product. The weights do not depend on the number of threads, nor on what the cache holds.
 */
public final class Assembler {
  private static final long CACHE_BYTES = 128L << 20;
  private static final int ROWS_PER_TASK = 512;
  private static final int GROWTH = 4;

  private final StencilShape shape;
  private final StencilKernel kernel;
  private final NearOrders orders;
  private final PatternCache cache;

  /** An assembler whose cache serves any number of tubes. */
  public Assembler(StencilShape shape, Kernels kernels) {
    this(shape, kernels, CACHE_BYTES);
  }

  /** An assembler with a cache of so many bytes. */
  public Assembler(StencilShape shape, Kernels kernels, long cacheBytes) {
    this.shape = shape;
    kernel = kernels.stencil();
    orders = new NearOrders(shape);
    cache = new PatternCache(shape, kernel, cacheBytes);
  }

  /** The stencils' shape. */
  public StencilShape shape() {
    return shape;
  }

  /** P and W at the tube's footpoints. */
  public Stencils stencils(Tube tube, Workers workers) {
    Operator[] both = onTube(RowWeights.Kind.VALUE_AND_LAPLACIAN, 2, tube, workers);
    return new Stencils(tube, both[0], both[1], this);
  }

  /** Dₖ for each axis, with the same layout as P and W. */
  Operator[] gradient(Tube tube, Workers workers) {
    return onTube(RowWeights.Kind.GRADIENT, shape.dimension(), tube, workers);
  }

  /**
   * P at the points {@code points[axis][from…to)}, given in space. A point whose nearest lattice
   * node lies outside the tube gets an empty row. It is fastest when consecutive points are close.
   */
  public Operator interpolation(Tube tube, double[][] points, int from, int to, Workers workers) {
    return new Job(RowWeights.Kind.VALUE, 1, tube, points, from, to).run(workers)[0];
  }

  private Operator[] onTube(RowWeights.Kind kind, int count, Tube tube, Workers workers) {
    Operator[] operators =
        new Job(kind, count, tube, tube.footpoints(), 0, tube.size()).run(workers);
    Pattern pattern = operators[0].pattern();
    for (int row = 0; row < pattern.rows(); row++) {
      if (pattern.start(row) == pattern.end(row)) {
        throw new RunException(
            String.format(
                Locale.ROOT,
                "no stencil of degree %d can be formed near (%.6g, %.6g, %.6g): the tube has too"
                    + " few nodes there; use a finer grid or fewer holes",
                shape.degree(),
                tube.footpoint(0)[row],
                tube.footpoint(1)[row],
                tube.footpoint(2)[row]));
      }
    }
    return operators;
  }

  /** One assembly. Rows are laid out at the usual size, and singular ones are then added anew. */
  private final class Job {
    private final RowWeights.Kind kind;
    private final Tube tube;
    private final double[][] points;
    private final int firstPoint;
    private final int[] start;
    private final int[] end;
    private final double[][] weights;
    private int[] columns;

    Job(RowWeights.Kind kind, int count, Tube tube, double[][] points, int from, int to) {
      this.kind = kind;
      this.tube = tube;
      this.points = points;
      firstPoint = from;
      start = new int[to - from];
      end = new int[to - from];
      weights = new double[count][];
      columns = new int[0];
    }

    Operator[] run(Workers workers) {
      int used = Math.multiplyExact(start.length, shape.size());
      int room = used + used / 1024;
      // Fresh memory is slow to clear, so the threads share that too.
      workers.forEach(weights.length + 1, (worker, array) -> allocate(array, room));
      List<Rows> rows = workers.each(Rows::new);
      workers.forRanges(
          start.length, ROWS_PER_TASK, (worker, from, to) -> rows.get(worker).fill(from, to));
      growSingular(rows, used, workers);
      Pattern pattern = new Pattern(start, end, columns);
      Operator[] operators = new Operator[weights.length];
      Arrays.setAll(operators, k -> new Operator(pattern, weights[k]));
      return operators;
    }

    private void allocate(int array, int room) {
      if (array == weights.length) {
        columns = Arrays.copyOf(columns, room);
      } else {
        weights[array] =
            weights[array] == null ? new double[room] : Arrays.copyOf(weights[array], room);
      }
    }

    /** Until now, a row that had to grow has its size in {@code end}, and −1 in {@code start}. */
    private void growSingular(List<Rows> rows, int used, Workers workers) {
      int[] grown = new int[start.length];
      int count = 0;
      int next = used;
      for (int row = 0; row < start.length; row++) {
        if (start[row] < 0) {
          grown[count++] = row;
          start[row] = next;
          next = Math.addExact(next, end[row]);
          end[row] = next;
        }
      }
      for (int array = 0; next > columns.length && array <= weights.length; array++) {
        allocate(array, next);
      }
      workers.forEach(count, (worker, k) -> rows.get(worker).refill(grown[k]));
    }

    /** One thread's share. */
    private final class Rows {
      private final Neighbourhood near = new Neighbourhood(tube, orders);
      private final RowWeights rowWeights = new RowWeights(shape, kernel);

      void fill(int from, int to) {
        for (int row = from; row < to; row++) {
          fill(row);
        }
      }

      private void fill(int row) {
        if (!moveTo(row)) {
          return;
        }
        LocalSystem whole = near.whole(cache, columns, row * shape.size());
        if (whole == null) {
          fillAroundHoles(row);
        } else {
          start[row] = row * shape.size();
          end[row] = start[row] + shape.size();
          rowWeights.compute(kind, whole, near.frame, weights, start[row]);
        }
      }

      private void fillAroundHoles(int row) {
        for (int size = shape.size();
            size <= 3 * shape.size() && near.choose(size);
            size += GROWTH) {
          LocalSystem system = cache.get(near.chosen);
          if (!system.singular()) {
            boolean usual = size == shape.size();
            start[row] = usual ? row * size : -1;
            end[row] = usual ? start[row] + size : size;
            if (usual) {
              write(row, system);
            }
            return;
          }
        }
      }

      void refill(int row) {
        moveTo(row);
        near.choose(end[row] - start[row]);
        write(row, cache.get(near.chosen));
      }

      private boolean moveTo(int row) {
        Lattice lattice = tube.lattice();
        int point = firstPoint + row;
        return near.moveTo(
            lattice.toCells(0, points[0][point]),
            lattice.toCells(1, points[1][point]),
            tube.dimension() == 3 ? lattice.toCells(2, points[2][point]) : 0);
      }

      private void write(int row, LocalSystem system) {
        int at = start[row];
        for (int i = 0; i < system.candidates.length; i++) {
          columns[at + i] = near.nodeOf[system.candidates[i]];
        }
        rowWeights.compute(kind, system, near.frame, weights, at);
      }
    }
  }
}

package org.footpoint.internal.linalg.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import org.footpoint.error.InputException;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.PointBlocks;
import org.footpoint.internal.linalg.Residuals;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.linalg.direct.Factorization;
import org.footpoint.internal.linalg.direct.Factorizers;
import org.footpoint.internal.linalg.direct.SquareAnalysis;
import org.footpoint.internal.linalg.direct.SquareFactor;
import org.footpoint.internal.linalg.direct.SquareLibrary;
import org.footpoint.internal.parallel.Workers;
import org.footpoint.internal.util.Lazy;
import org.footpoint.internal.util.Memory;
import org.footpoint.model.Backend;

/**
 * Factors square systems. Each backend tries its methods in turn, from the fastest to the safest.
 */
final class DirectBackends {
  private static final Lazy<Optional<SquareLibrary>> LIBRARY =
      new Lazy<>(
          () ->
              ServiceLoader.load(SquareLibrary.class, SquareLibrary.class.getClassLoader())
                  .findFirst()
                  .filter(library -> library.unavailable().isEmpty()));

  /** A run alternates between a few patterns: mass matrices, and one for each group of fields. */
  private static final int KEPT_ANALYSES = 6;

  private final boolean vector;
  private final Workers workers;
  private final List<Analysed> analyses = new ArrayList<>();

  DirectBackends(boolean vector, Workers workers) {
    this.vector = vector;
    this.workers = workers;
  }

  /** Whether SuiteSparse can run here. Asking loads it. */
  static boolean nativeAvailable() {
    return LIBRARY.get().isPresent();
  }

  /** Whether the factors fit in memory. Only a system that may fit is analysed. */
  boolean fits(SquareSystem system, Backend backend) {
    return fits(system, backend, SquareCostModel.factorEntries(system) / 2)
        && fits(system, backend, (double) analysis(system).entries());
  }

  /** Whether factors of the predicted size fit. */
  static boolean mayFit(SquareSystem system, Backend backend) {
    return fits(system, backend, SquareCostModel.factorEntries(system));
  }

  private static boolean fits(SquareSystem system, Backend backend, double entries) {
    return Memory.fitsHeap(heapBytes(system, backend, entries))
        && Memory.fitsNative(peakBytes(system, backend, entries));
  }

  private static double heapBytes(SquareSystem system, Backend backend, double entries) {
    int triangles =
        switch (backend) {
          case SPQR -> 4;
          case UMFPACK -> 0;
          case CHOLMOD -> system.positiveDefinite() ? 1 : 0;
          default -> system.positiveDefinite() ? 1 : 2;
        };
    return 9.0 * triangles * entries
        + 36.0 * system.matrix().entries()
        + 200.0 * system.matrix().rows();
  }

  private static double peakBytes(SquareSystem system, Backend backend, double entries) {
    int nativeBytesPerEntry =
        switch (backend) {
          case SPQR -> 80;
          case UMFPACK -> 30;
          case CHOLMOD -> system.positiveDefinite() ? 14 : 30;
          default -> 0;
        };
    return heapBytes(system, backend, entries) + nativeBytesPerEntry * entries;
  }

  /** Factors with a direct backend that is available, or refuses it if it would not fit. */
  DirectSolver factor(SquareSystem system, Backend backend) {
    return factorIfRegular(system, backend).orElseThrow(() -> singular(backend));
  }

  /** The same, but empty if the matrix is singular. */
  Optional<DirectSolver> factorIfRegular(SquareSystem system, Backend backend) {
    requireMemory(system, backend);
    try {
      Optional<DirectSolver> solver = Optional.empty();
      if (system.positiveDefinite()
          && (backend == Backend.CHOLMOD || backend == Backend.JAVA_DIRECT)) {
        solver = cholesky(system, backend);
        if (solver.isEmpty()) {
          requireMemory(system.indefinite(), backend);
        }
      }
      return solver.or(() -> general(system, backend));
    } catch (OutOfMemoryError e) {
      throw new RunException(
          "the backend '"
              + backend
              + "' ran out of memory; use fewer unknowns, or the backend 'java', which needs far less"
              + Memory.sharingAdvice(),
          e);
    }
  }

  private void requireMemory(SquareSystem system, Backend backend) {
    if (!fits(system, backend)) {
      throw InputException.at(
          "solver.backend",
          String.format(
              Locale.ROOT,
              "factoring this system with '%s' needs about %.1f GB, more than there is; use the backend 'auto'%s",
              backend,
              peakBytes(system, backend, SquareCostModel.factorEntries(system)) / 1e9,
              Memory.sharingAdvice()));
    }
  }

  private Optional<DirectSolver> cholesky(SquareSystem system, Backend backend) {
    SparseMatrix a = system.matrix();
    SquareAnalysis analysis = analysis(system);
    Optional<SquareFactor> factor =
        backend == Backend.CHOLMOD
            ? analysis.cholesky(a, LIBRARY.get().orElseThrow(), vector, workers)
            : analysis.cholesky(a, vector, workers);
    return factor.flatMap(found -> DirectSolver.tried(backend, a, found, true, workers));
  }

  private Optional<DirectSolver> general(SquareSystem system, Backend backend) {
    SparseMatrix a = system.matrix();
    return switch (backend) {
      case SPQR -> seminormal(a, backend);
      case JAVA_DIRECT -> staticLu(system).or(() -> seminormal(a, backend));
      default -> {
        // UMFPACK scales the rows of the transpose, so the rows of A are scaled here.
        double[] scales = Residuals.rowScales(a);
        yield LIBRARY
            .get()
            .orElseThrow()
            .lu(a.scaledRows(scales), analysis(system).order())
            .map(lu -> new Transformed((b, x) -> Arrays.setAll(x, i -> scales[i] * b[i]), lu))
            .flatMap(lu -> DirectSolver.tried(Backend.UMFPACK, a, lu, false, workers));
      }
    };
  }

  /** L·U = D⁻¹A, where inverting the point blocks D does the pivoting among a node's fields. */
  private Optional<DirectSolver> staticLu(SquareSystem system) {
    PointBlocks blocks = new PointBlocks(system.matrix(), system.fields());
    SquareFactor lu = analysis(system).lu(blocks.scaledMatrix(), vector, workers);
    double[] scaled = new double[system.matrix().rows()];
    Transform scale =
        (b, x) -> {
          for (int i = 0; i < scaled.length; i++) {
            scaled[i] = blocks.solve(i, b);
          }
          System.arraycopy(scaled, 0, x, 0, scaled.length);
        };
    return DirectSolver.tried(
        Backend.JAVA_DIRECT, system.matrix(), new Transformed(scale, lu), false, workers);
  }

  /**
   * The seminormal equations RᵀR·x = Aᵀb, on rows scaled to one size (Björck, 1987). SPQR finds R
   * by QR. Java finds it by Cholesky, which needs no pivots but a condition below about 10⁷.
   */
  private Optional<DirectSolver> seminormal(SparseMatrix a, Backend backend) {
    double[] scales = Residuals.rowScales(a);
    SparseMatrix scaled = a.scaledRows(scales);
    Optional<Factorization> found =
        Factorizers.named(backend.toString()).orElseThrow().factorIfRegular(scaled, 1);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Factorization r = found.get();
    SparseMatrix transposed = scaled.scaledRows(scales).transposed();
    double[] product = new double[a.rows()];
    SquareFactor factor =
        new SquareFactor() {
          @Override
          public void solve(double[] b, double[] x) {
            for (int i = 0; i < product.length; i++) {
              product[i] = transposed.rowTimes(i, b);
            }
            r.solveNormal(product);
            System.arraycopy(product, 0, x, 0, product.length);
          }

          @Override
          public void close() {
            r.close();
          }
        };
    return DirectSolver.tried(backend, a, factor, false, workers);
  }

  static RunException singular(Backend backend) {
    return new RunException(
        "the system is singular, to the precision of the backend '"
            + backend
            + "': it does not determine all of its unknowns. A piece of the surface may lack a boundary condition");
  }

  /** The analysis of an equal pattern, if one is kept; the most recently used comes first. */
  private SquareAnalysis analysis(SquareSystem system) {
    SparseMatrix a = system.matrix();
    int k = 0;
    while (k < analyses.size() && !analyses.get(k).serves(a, system.fields())) {
      k++;
    }
    Analysed found =
        k < analyses.size() ? analyses.remove(k) : new Analysed(a, system.fields(), workers);
    analyses.add(0, found);
    if (analyses.size() > KEPT_ANALYSES) {
      analyses.remove(KEPT_ANALYSES);
    }
    return found.analysis;
  }

  /** An analysis with its pattern, but not the matrix's values. */
  private static final class Analysed {
    final SquareAnalysis analysis;
    private final int rows;
    private final int fields;
    private final int[] rowStart;
    private final int[] columnIndex;

    Analysed(SparseMatrix a, int fields, Workers workers) {
      analysis = new SquareAnalysis(a, fields, workers);
      this.fields = fields;
      rows = a.rows();
      rowStart = a.rowStart();
      columnIndex = a.columnIndex();
    }

    boolean serves(SparseMatrix a, int otherFields) {
      return a.rows() == rows
          && otherFields == fields
          && ((a.rowStart() == rowStart && a.columnIndex() == columnIndex)
              || (Arrays.equals(rowStart, 0, rows + 1, a.rowStart(), 0, rows + 1)
                  && Arrays.equals(columnIndex, 0, a.entries(), a.columnIndex(), 0, a.entries())));
    }
  }

  /** Sets x to T·b. They may be one array. */
  @FunctionalInterface
  private interface Transform {
    void apply(double[] b, double[] x);
  }

  /** A⁻¹ = (T·A)⁻¹·T, from the factors of T·A. */
  private record Transformed(Transform transform, SquareFactor factor) implements SquareFactor {
    @Override
    public void solve(double[] b, double[] x) {
      transform.apply(b, x);
      factor.solve(x, x);
    }

    @Override
    public void solve(double[][] b, double[][] x, int from, int to) {
      for (int k = from; k < to; k++) {
        transform.apply(b[k], x[k]);
      }
      factor.solve(x, x, from, to);
    }

    @Override
    public boolean specialise(double solves) {
      return factor.specialise(solves);
    }

    @Override
    public void close() {
      factor.close();
    }
  }
}

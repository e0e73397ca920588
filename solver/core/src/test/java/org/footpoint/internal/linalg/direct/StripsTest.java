package org.footpoint.internal.linalg.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.footpoint.internal.kernel.Kernels;
import org.footpoint.internal.linalg.Coefficient;
import org.footpoint.internal.linalg.RowAccumulator;
import org.footpoint.internal.linalg.SparseMatrix;
import org.footpoint.internal.parallel.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Factors that are stored by strips, against solutions that are known. */
class StripsTest {
  /** A diagonally dominant matrix on a grid, with random entries up to a distance. */
  private static SparseMatrix matrix(int side, int reach, boolean symmetric, Workers workers) {
    return RowAccumulator.matrix(
        side * side,
        side * side,
        workers,
        (worker, row, entries) -> {
          for (int column = 0; column < side * side; column++) {
            if (Math.abs(row / side - column / side) <= reach
                && Math.abs(row % side - column % side) <= reach) {
              long seed =
                  symmetric
                      ? 1000L * Math.min(row, column) + Math.max(row, column)
                      : 1000L * row + column;
              double diagonal = row == column ? Math.pow(2 * reach + 1, 2) : 0;
              entries.add(column, diagonal - new SplittableRandom(seed).nextDouble());
            }
          }
        });
  }

  private static double[] solved(
      int side, int reach, boolean symmetric, int threads, double[] known) {
    try (Workers workers = new Workers(threads)) {
      SparseMatrix a = matrix(side, reach, symmetric, workers);
      SquareAnalysis analysis = new SquareAnalysis(a, 1, workers);
      try (SquareFactor factor =
          symmetric
              ? analysis.cholesky(a, true, workers).orElseThrow()
              : analysis.lu(a, true, workers)) {
        assertThat(factor.specialise(1)).isFalse();
        assertThat(factor.specialise(1e12)).isTrue();
        double[] x = new double[known.length];
        // What one solve leaves behind must not reach the next.
        factor.solve(Coefficient.of(Double.NaN).toArray(x.length), x);
        Arrays.setAll(x, row -> a.rowTimes(row, known));
        factor.solve(x, x);
        return x;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, true",
    "3, 1, false",
    "17, 1, true",
    "23, 2, false",
    "45, 3, true",
    "40, 4, false"
  })
  void solvesOnAnyNumberOfThreads(int side, int reach, boolean symmetric) {
    assumeTrue(Kernels.vectorBits() >= 256, "strips need vectors of 256 bits");
    double[] known = new SplittableRandom(side).doubles((long) side * side).toArray();
    double[] found = solved(side, reach, symmetric, 1, known);
    assertThat(found).containsExactly(known, within(1e-12));
    assertThat(solved(side, reach, symmetric, 3, known)).isEqualTo(found);
  }
}

package org.footpoint.internal.meshfree.stencil;

import static org.footpoint.internal.kernel.LaneKernel.LANES;

import java.util.Arrays;
import org.footpoint.internal.kernel.LaneKernel;

/**
 * The RBF-FD systems of a batch of stencils, one in each lane:
 *
 * <pre>A w + P λ = b,  Pᵀw = c,  with A = |zᵢ − zⱼ|ᵏ and P the monomials at the points z.</pre>
 *
 * They are solved by the null-space method (Benzi, Golub and Liesen, 2005). With P = QR, the
 * constraint gives the first part of Qᵀw. The trailing block of QᵀAQ is definite, because rᵏ is
 * conditionally definite, so it has a factorisation LDLᵀ. Nothing needs a pivot, and so every lane
 * does the same arithmetic. Monomials are ordered by degree, then by their power of t.
 */
final class LocalSystems {
  /** The points' coordinates, and in one more entry the place where a functional acts. */
  final double[] s;

  final double[] t;

  /** Scales the rows of P, for a weighted fit. It must be 1 where A is used. */
  final double[] weight;

  /** The right side b, and then the solution w. */
  final double[] values;

  /** The right side c, or a fit's coefficients. */
  final double[] moments;

  /** The power k. */
  final int power;

  private final LaneKernel kernel;
  private final StencilKind kind;
  private final int size;
  private final int terms;

  /** By columns: R above the diagonal, and the Householder vectors from it down. */
  private final double[] qr;

  /** The lower triangle of A, by columns. */
  private final double[] radial;

  /** The inverses of the diagonal of R, and then of D. */
  private final double[] inverses;

  private final double[] work;

  LocalSystems(StencilKind kind, int power, LaneKernel kernel) {
    this.power = power;
    this.kind = kind;
    this.kernel = kernel;
    size = kind.size();
    terms = kind.terms();
    s = new double[(size + 1) * LANES];
    t = new double[s.length];
    weight = new double[size * LANES];
    values = new double[size * LANES];
    moments = new double[terms * LANES];
    qr = new double[size * terms * LANES];
    radial = new double[size * (size + 1) / 2 * LANES];
    inverses = new double[size * LANES];
    work = new double[size * LANES];
  }

  /** Where the diagonal entry of A's column j stands. */
  private int diagonal(int j) {
    return j * size - j * (j - 1) / 2;
  }

  /** Factors P. */
  void factorPolynomials() {
    System.arraycopy(weight, 0, qr, 0, weight.length);
    monomials(qr, 0, size);
    for (int j = 0; j < terms; j++) {
      int at = j * size + j;
      kernel.householder(qr, at, size - j, inverses, j);
      kernel.reflect(qr, at, size - j, qr, at + size, terms - j - 1, size, work);
    }
  }

  /** Multiplies the first column by each monomial of some points, to fill the other columns. */
  private void monomials(double[] columns, int firstPoint, int count) {
    int term = 1;
    for (int degree = 1; degree <= kind.degree(); degree++) {
      int lower = kind.dimension() == 3 ? degree : 1;
      for (int k = 0; k < lower; k++, term++) {
        kernel.multiply(
            columns, (term - lower) * count, s, firstPoint, columns, term * count, count);
      }
      if (kind.dimension() == 3) {
        kernel.multiply(
            columns, (term - lower - 1) * count, t, firstPoint, columns, term * count, count);
        term++;
      }
    }
  }

  /** Factors the rest, after {@link #factorPolynomials}. */
  void factorRadial() {
    for (int j = 0; j < size; j++) {
      kernel.radial(s, t, j, j, size, power, radial, diagonal(j) - j);
    }
    for (int j = 0; j < terms; j++) {
      kernel.reflectSymmetric(qr, j * size + j, size - j, radial, diagonal(j), work);
    }
    // The columns keep L·D.
    for (int j = terms; j < size; j++) {
      int at = diagonal(j);
      for (int lane = 0; lane < LANES; lane++) {
        inverses[j * LANES + lane] = 1 / radial[at * LANES + lane];
      }
      for (int i = j + 1; i < size; i++) {
        kernel.multiply(radial, at + i - j, inverses, j, work, 0, 1);
        kernel.subtract(radial, diagonal(i), radial, at + i - j, size - i, work, 0);
      }
    }
  }

  /** Sets {@code out} to a power of each point's distance from the functional's place. */
  void distances(int exponent, double[] out) {
    kernel.radial(s, t, size, 0, size, exponent, out, 0);
  }

  /** Sets the right sides to those of the value at the functional's place. */
  void setToValue() {
    distances(power, values);
    Arrays.fill(moments, 0, LANES, 1);
    monomials(moments, size, 1);
  }

  /** Replaces b by w. Overwrites c. */
  void solve() {
    solveConstraint();
    for (int j = 0; j < terms; j++) {
      // Column j lacks the later reflections; it gets them together with b.
      kernel.reflect(qr, j * size + j, size - j, values, j, 1, 0, work);
      kernel.subtract(values, j + 1, radial, diagonal(j) + 1, size - j - 1, moments, j);
    }
    for (int j = terms; j < size; j++) {
      kernel.multiply(values, j, inverses, j, work, 0, 1);
      kernel.subtract(values, j + 1, radial, diagonal(j) + 1, size - j - 1, work, 0);
    }
    for (int j = size - 1; j >= terms; j--) {
      kernel.subtractDot(values, j, radial, diagonal(j) + 1, values, j + 1, size - j - 1);
      kernel.multiply(values, j, inverses, j, values, j, 1);
    }
    multiplyByQ();
  }

  /** Sets w to the weights of a least-squares fit: those of least weighted norm with Pᵀw = c. */
  void solveLeastSquares() {
    solveConstraint();
    Arrays.fill(values, terms * LANES, values.length, 0);
    multiplyByQ();
    kernel.multiply(values, 0, weight, 0, values, 0, size);
  }

  /** Sets the moments to the coefficients of the polynomial that best fits the values. */
  void fit() {
    kernel.multiply(values, 0, weight, 0, values, 0, size);
    for (int j = 0; j < terms; j++) {
      kernel.reflect(qr, j * size + j, size - j, values, j, 1, 0, work);
    }
    for (int j = terms - 1; j >= 0; j--) {
      kernel.multiply(values, j, inverses, j, moments, j, 1);
      kernel.subtract(values, 0, qr, j * size, j, moments, j);
    }
  }

  private void solveConstraint() {
    for (int j = 0; j < terms; j++) {
      kernel.subtractDot(moments, j, qr, j * size, moments, 0, j);
      kernel.multiply(moments, j, inverses, j, moments, j, 1);
    }
  }

  private void multiplyByQ() {
    System.arraycopy(moments, 0, values, 0, moments.length);
    for (int j = terms - 1; j >= 0; j--) {
      kernel.reflect(qr, j * size + j, size - j, values, j, 1, 0, work);
    }
  }
}

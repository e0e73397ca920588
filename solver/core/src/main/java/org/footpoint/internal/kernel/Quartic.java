package org.footpoint.internal.kernel;

/** Polynomials of degree 4 in s and t, with their terms in the order 1, s, t, s², st, t², s³, …. */
public final class Quartic {
  /** The number of terms. */
  public static final int TERMS = 15;

  private static final int[] S_POWER = {0, 1, 0, 2, 1, 0, 3, 2, 1, 0, 4, 3, 2, 1, 0};
  private static final int[] T_POWER = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 3, 4};

  private Quartic() {}

  /** A term's power of s. */
  public static int sPower(int term) {
    return S_POWER[term];
  }

  /** A term's power of t. */
  public static int tPower(int term) {
    return T_POWER[term];
  }

  /** The value of the polynomial whose coefficients start at {@code c[at]}. */
  public static double value(double[] c, int at, double s, double t) {
    double p0 = c[at] + s * (c[at + 1] + s * (c[at + 3] + s * (c[at + 6] + s * c[at + 10])));
    double p1 = c[at + 2] + s * (c[at + 4] + s * (c[at + 7] + s * c[at + 11]));
    double p2 = c[at + 5] + s * (c[at + 8] + s * c[at + 12]);
    return p0 + t * (p1 + t * (p2 + t * (c[at + 9] + s * c[at + 13] + t * c[at + 14])));
  }

  /** Its derivative by s. */
  public static double byS(double[] c, int at, double s, double t) {
    double p0 = c[at + 1] + s * (2 * c[at + 3] + s * (3 * c[at + 6] + s * 4 * c[at + 10]));
    double p1 = c[at + 4] + s * (2 * c[at + 7] + s * 3 * c[at + 11]);
    return p0 + t * (p1 + t * (c[at + 8] + s * 2 * c[at + 12] + t * c[at + 13]));
  }

  /** Its derivative by t. */
  public static double byT(double[] c, int at, double s, double t) {
    double p0 = c[at + 2] + t * (2 * c[at + 5] + t * (3 * c[at + 9] + t * 4 * c[at + 14]));
    double p1 = c[at + 4] + t * (2 * c[at + 8] + t * 3 * c[at + 13]);
    return p0 + s * (p1 + s * (c[at + 7] + t * 2 * c[at + 12] + s * c[at + 11]));
  }
}

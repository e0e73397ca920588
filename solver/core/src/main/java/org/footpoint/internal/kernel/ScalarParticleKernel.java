package org.footpoint.internal.kernel;

import static org.footpoint.internal.kernel.FitBatch.LANES;
import static org.footpoint.internal.kernel.FitBatch.POWERS;

import java.util.Arrays;

/** The particle method's loops in plain Java. */
final class ScalarParticleKernel implements ParticleKernel {
  @Override
  public void lowestPlanes(int[] planes, int count, int[] lowest) {
    for (int run = 0; run < 16; run++) {
      int j = run & 3;
      int k = run >> 2;
      int low0 = Integer.MAX_VALUE;
      int low1 = low0;
      int low2 = low0;
      int low3 = low0;
      for (int p = 0; p < 4 * count; p += 4) {
        int value = planes[p] + j * planes[p + 2] + k * planes[p + 3];
        low0 = Math.min(low0, value);
        low1 = Math.min(low1, value + planes[p + 1]);
        low2 = Math.min(low2, value + 2 * planes[p + 1]);
        low3 = Math.min(low3, value + 3 * planes[p + 1]);
      }
      lowest[4 * run] = low0;
      lowest[4 * run + 1] = low1;
      lowest[4 * run + 2] = low2;
      lowest[4 * run + 3] = low3;
    }
  }

  @Override
  public void accumulate(FitBatch batch) {
    Arrays.fill(batch.moments, 0);
    Arrays.fill(batch.loads, 0);
    Arrays.fill(batch.squares, 0);
    double[] points = batch.points;
    double[] frames = batch.frames;
    for (int k = 0; k < batch.count; k++) {
      int p = 6 * batch.neighbours[k];
      for (int lane = 0; lane < LANES; lane++) {
        double x = points[p] - frames[lane];
        double y = points[p + 1] - frames[LANES + lane];
        double z = points[p + 2] - frames[2 * LANES + lane];
        double near = 1 - (x * x + y * y + z * z) * batch.inverseReachSquared;
        double agree =
            along(frames, 9, lane, points[p + 3], points[p + 4], points[p + 5])
                - FitBatch.SAME_SHEET;
        int at = k * LANES + lane;
        batch.weight[at] = 0;
        if (near > 0 && agree > 0) {
          double weight = near * agree;
          double height = along(frames, 9, lane, x, y, z);
          batch.weight[at] = weight;
          batch.s[at] = along(frames, 3, lane, x, y, z);
          batch.t[at] = along(frames, 6, lane, x, y, z);
          batch.squares[lane] += weight * height * height;
          addMoments(batch.moments, lane, weight, batch.s[at], batch.t[at]);
          addLoads(batch.loads, lane, weight * height, batch.s[at], batch.t[at]);
        }
      }
    }
  }

  private static double along(double[] frames, int row, int lane, double x, double y, double z) {
    int at = row * LANES + lane;
    return x * frames[at] + y * frames[at + LANES] + z * frames[at + 2 * LANES];
  }

  private static void addMoments(double[] moments, int lane, double weight, double s, double t) {
    double first = weight;
    for (int b = 0; b < POWERS; b++) {
      double term = first;
      for (int a = 0; a + b < POWERS; a++) {
        moments[(a + POWERS * b) * LANES + lane] += term;
        term *= s;
      }
      first *= t;
    }
  }

  private static void addLoads(double[] loads, int lane, double value, double s, double t) {
    double first = value;
    for (int b = 0; b <= 4; b++) {
      double term = first;
      for (int degree = b; degree <= 4; degree++) {
        loads[(degree * (degree + 1) / 2 + b) * LANES + lane] += term;
        term *= s;
      }
      first *= t;
    }
  }

  @Override
  public void load(FitBatch batch, double[] values, int stride, int offset, double[] centreValues) {
    Arrays.fill(batch.loads, 0);
    for (int at = 0; at < batch.count * LANES; at++) {
      if (batch.weight[at] > 0) {
        double value =
            values[stride * batch.neighbours[at / LANES] + offset] - centreValues[at % LANES];
        addLoads(batch.loads, at % LANES, batch.weight[at] * value, batch.s[at], batch.t[at]);
      }
    }
  }

  @Override
  public void factor(FitBatch batch) {
    int size = batch.terms.length;
    double[] f = batch.factors;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        for (int lane = 0; lane < LANES; lane++) {
          double sum = batch.moments[batch.entries[i * size + j] + lane];
          for (int k = 0; k < j; k++) {
            sum -= f[(k * size + i) * LANES + lane] * f[(j * size + k) * LANES + lane];
          }
          f[(j * size + i) * LANES + lane] = sum;
          f[(i * size + j) * LANES + lane] =
              i == j ? 1 / sum : sum * f[(j * size + j) * LANES + lane];
        }
      }
    }
  }

  @Override
  public void solve(FitBatch batch) {
    int[] terms = batch.terms;
    int size = terms.length;
    double[] f = batch.factors;
    double[] c = batch.coefficients;
    for (int lane = 0; lane < LANES; lane++) {
      for (int i = 0; i < size; i++) {
        double sum = batch.loads[terms[i] * LANES + lane];
        for (int k = 0; k < i; k++) {
          sum -= f[(i * size + k) * LANES + lane] * c[terms[k] * LANES + lane];
        }
        c[terms[i] * LANES + lane] = sum;
      }
      for (int i = size - 1; i >= 0; i--) {
        double sum = c[terms[i] * LANES + lane] * f[(i * size + i) * LANES + lane];
        for (int k = i + 1; k < size; k++) {
          sum -= f[(k * size + i) * LANES + lane] * c[terms[k] * LANES + lane];
        }
        c[terms[i] * LANES + lane] = sum;
      }
    }
  }

  @Override
  public void newtonStep(ProjectionBatch batch, int count) {
    double[] d = batch.data;
    int row = ProjectionBatch.LANES;
    double[] c = new double[Quartic.TERMS];
    for (int lane = 0; lane < count; lane++) {
      for (int term = 0; term < c.length; term++) {
        c[term] = d[term * row + lane];
      }
      double s = d[ProjectionBatch.S + lane];
      double t = d[ProjectionBatch.T + lane];
      double h = Quartic.value(c, 0, s, t);
      double hs = Quartic.byS(c, 0, s, t);
      double ht = Quartic.byT(c, 0, s, t);
      double hss =
          2 * (c[3] + s * (3 * c[6] + 6 * s * c[10]) + t * (c[7] + 3 * s * c[11] + t * c[12]));
      double htt =
          2 * (c[5] + t * (3 * c[9] + 6 * t * c[14]) + s * (c[8] + 3 * t * c[13] + s * c[12]));
      double hst =
          c[4] + s * (2 * c[7] + 3 * s * c[11]) + t * (2 * c[8] + 4 * s * c[12] + 3 * t * c[13]);
      double gap = h - d[ProjectionBatch.TARGET + 2 * row + lane];
      double rs = s - d[ProjectionBatch.TARGET + lane] + gap * hs;
      double rt = t - d[ProjectionBatch.TARGET + row + lane] + gap * ht;
      double jss = 1 + hs * hs + gap * hss;
      double jst = hs * ht + gap * hst;
      double jtt = 1 + ht * ht + gap * htt;
      double inverse = 1 / (jss * jtt - jst * jst);
      double ds = (jtt * rs - jst * rt) * inverse;
      double dt = (jss * rt - jst * rs) * inverse;
      d[ProjectionBatch.S + lane] = s - ds;
      d[ProjectionBatch.T + lane] = t - dt;
      d[ProjectionBatch.H + lane] = h;
      d[ProjectionBatch.HS + lane] = hs;
      d[ProjectionBatch.HT + lane] = ht;
      d[ProjectionBatch.HSS + lane] = hss;
      d[ProjectionBatch.HST + lane] = hst;
      d[ProjectionBatch.HTT + lane] = htt;
      d[ProjectionBatch.STEP + lane] = ds * ds + dt * dt;
    }
  }
}

package org.footpoint.internal.kernel;

import static org.footpoint.internal.kernel.FitBatch.LANES;
import static org.footpoint.internal.kernel.FitBatch.POWERS;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The particle method's loops with a fit or a node in each lane. No vector crosses a method's
 * boundary and each loop is short, because C2 boxes vectors once it stops inlining.
 */
final class VectorParticleKernel implements ParticleKernel {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> I = D.withLanes(int.class);
  private static final int WIDTH = D.length();
  private static final int ROW = ProjectionBatch.LANES;
  private static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);
  private static final double[] ONE = {1};
  private static final double[] ZEROS = new double[LANES];
  private static final int[] LAYER_I = IntStream.range(0, 16).map(place -> place & 3).toArray();
  private static final int[] LAYER_J = IntStream.range(0, 16).map(place -> place >> 2).toArray();

  /** The coefficients' rows by falling power of one variable, then of the other. */
  private static final int[] BY_S = {10, 11, 6, 12, 7, 3, 13, 8, 4, 1, 14, 9, 5, 2, 0};

  private static final int[] BY_T = {14, 13, 9, 12, 8, 5, 11, 7, 4, 2, 10, 6, 3, 1, 0};

  /** Returns the interface, so that verifying a caller does not load the Vector API. */
  static ParticleKernel create() {
    return new VectorParticleKernel();
  }

  @Override
  public void lowestPlanes(int[] planes, int count, int[] lowest) {
    for (int place = 0; place < 16; place += I.length()) {
      IntVector i = IntVector.fromArray(I, LAYER_I, place);
      IntVector j = IntVector.fromArray(I, LAYER_J, place);
      IntVector low0 = IntVector.broadcast(I, Integer.MAX_VALUE);
      IntVector low1 = low0;
      IntVector low2 = low0;
      IntVector low3 = low0;
      for (int p = 0; p < 4 * count; p += 4) {
        IntVector up = IntVector.broadcast(I, planes[p + 3]);
        IntVector value = i.mul(planes[p + 1]).add(j.mul(planes[p + 2])).add(planes[p]);
        low0 = low0.min(value);
        value = value.add(up);
        low1 = low1.min(value);
        value = value.add(up);
        low2 = low2.min(value);
        low3 = low3.min(value.add(up));
      }
      low0.intoArray(lowest, place);
      low1.intoArray(lowest, place + 16);
      low2.intoArray(lowest, place + 32);
      low3.intoArray(lowest, place + 48);
    }
  }

  @Override
  public void accumulate(FitBatch batch) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      weigh(batch, lane);
      localize(batch, lane);
      sumQuartic(batch, batch.loads, lane);
      sumLongRow(batch, batch.weight, 0, lane);
      for (int row = 1; row < 4; row++) {
        sumLongRow(batch, batch.product, row, lane);
      }
      sumShortRows(batch, lane);
    }
  }

  private static void weigh(FitBatch batch, int lane) {
    double[] points = batch.points;
    double[] weight = batch.weight;
    DoubleVector cx = DoubleVector.fromArray(D, batch.frames, lane);
    DoubleVector cy = DoubleVector.fromArray(D, batch.frames, LANES + lane);
    DoubleVector cz = DoubleVector.fromArray(D, batch.frames, 2 * LANES + lane);
    DoubleVector nx = DoubleVector.fromArray(D, batch.frames, 9 * LANES + lane);
    DoubleVector ny = DoubleVector.fromArray(D, batch.frames, 10 * LANES + lane);
    DoubleVector nz = DoubleVector.fromArray(D, batch.frames, 11 * LANES + lane);
    double scale = -0.25 * batch.inverseReachSquared;
    for (int k = 0; k < batch.count; k++) {
      int p = 6 * batch.neighbours[k];
      DoubleVector x = cx.sub(points[p]);
      DoubleVector y = cy.sub(points[p + 1]);
      DoubleVector z = cz.sub(points[p + 2]);
      DoubleVector near = x.fma(x, y.fma(y, z.mul(z))).mul(scale).add(0.25);
      DoubleVector agree =
          nx.mul(points[p + 3])
              .add(ny.mul(points[p + 4]))
              .add(nz.mul(points[p + 5]))
              .sub(FitBatch.SAME_SHEET);
      // a + |a| is twice the positive part, and needs no mask.
      near.add(near.abs()).mul(agree.add(agree.abs())).intoArray(weight, k * LANES + lane);
    }
  }

  /** Finds s and t, and leaves the weighted heights in the products. */
  private static void localize(FitBatch batch, int lane) {
    double[] points = batch.points;
    double[] f = batch.frames;
    DoubleVector cx = DoubleVector.fromArray(D, f, lane);
    DoubleVector cy = DoubleVector.fromArray(D, f, LANES + lane);
    DoubleVector cz = DoubleVector.fromArray(D, f, 2 * LANES + lane);
    DoubleVector sx = DoubleVector.fromArray(D, f, 3 * LANES + lane);
    DoubleVector sy = DoubleVector.fromArray(D, f, 4 * LANES + lane);
    DoubleVector sz = DoubleVector.fromArray(D, f, 5 * LANES + lane);
    DoubleVector tx = DoubleVector.fromArray(D, f, 6 * LANES + lane);
    DoubleVector ty = DoubleVector.fromArray(D, f, 7 * LANES + lane);
    DoubleVector tz = DoubleVector.fromArray(D, f, 8 * LANES + lane);
    DoubleVector nx = DoubleVector.fromArray(D, f, 9 * LANES + lane);
    DoubleVector ny = DoubleVector.fromArray(D, f, 10 * LANES + lane);
    DoubleVector nz = DoubleVector.fromArray(D, f, 11 * LANES + lane);
    DoubleVector squares = DoubleVector.zero(D);
    for (int k = 0; k < batch.count; k++) {
      int p = 6 * batch.neighbours[k];
      int at = k * LANES + lane;
      DoubleVector x = DoubleVector.broadcast(D, points[p]).sub(cx);
      DoubleVector y = DoubleVector.broadcast(D, points[p + 1]).sub(cy);
      DoubleVector z = DoubleVector.broadcast(D, points[p + 2]).sub(cz);
      x.fma(sx, y.fma(sy, z.mul(sz))).intoArray(batch.s, at);
      x.fma(tx, y.fma(ty, z.mul(tz))).intoArray(batch.t, at);
      DoubleVector height = x.fma(nx, y.fma(ny, z.mul(nz)));
      DoubleVector weighted = height.mul(DoubleVector.fromArray(D, batch.weight, at));
      weighted.intoArray(batch.product, at);
      squares = weighted.fma(height, squares);
    }
    squares.intoArray(batch.squares, lane);
  }

  /** Sums the source times 1, s, …, s⁸, and leaves it times t in the products. */
  private static void sumLongRow(FitBatch batch, double[] source, int row, int lane) {
    DoubleVector m0 = DoubleVector.zero(D);
    DoubleVector m1 = m0;
    DoubleVector m2 = m0;
    DoubleVector m3 = m0;
    DoubleVector m4 = m0;
    DoubleVector m5 = m0;
    DoubleVector m6 = m0;
    DoubleVector m7 = m0;
    DoubleVector m8 = m0;
    for (int at = lane; at < batch.count * LANES; at += batch.step) {
      DoubleVector q = DoubleVector.fromArray(D, source, at);
      DoubleVector s = DoubleVector.fromArray(D, batch.s, at);
      q.mul(DoubleVector.fromArray(D, batch.t, at)).intoArray(batch.product, at);
      DoubleVector s2 = s.mul(s);
      DoubleVector s3 = s2.mul(s);
      DoubleVector q3 = q.mul(s3);
      DoubleVector q6 = q3.mul(s3);
      m0 = m0.add(q);
      m1 = q.fma(s, m1);
      m2 = q.fma(s2, m2);
      m3 = m3.add(q3);
      m4 = q3.fma(s, m4);
      m5 = q3.fma(s2, m5);
      m6 = m6.add(q6);
      m7 = q6.fma(s, m7);
      m8 = q6.fma(s2, m8);
    }
    int out = row * POWERS * LANES + lane;
    m0.intoArray(batch.moments, out);
    m1.intoArray(batch.moments, out + LANES);
    m2.intoArray(batch.moments, out + 2 * LANES);
    m3.intoArray(batch.moments, out + 3 * LANES);
    m4.intoArray(batch.moments, out + 4 * LANES);
    m5.intoArray(batch.moments, out + 5 * LANES);
    m6.intoArray(batch.moments, out + 6 * LANES);
    m7.intoArray(batch.moments, out + 7 * LANES);
    m8.intoArray(batch.moments, out + 8 * LANES);
  }

  /** The moments with t⁴ and more are the loads of w·t⁴, which the products now hold. */
  private static void sumShortRows(FitBatch batch, int lane) {
    sumQuartic(batch, batch.coefficients, lane);
    for (int term = 0; term < Quartic.TERMS; term++) {
      int moment = Quartic.sPower(term) + POWERS * (4 + Quartic.tPower(term));
      DoubleVector.fromArray(D, batch.coefficients, term * LANES + lane)
          .intoArray(batch.moments, moment * LANES + lane);
      DoubleVector.zero(D).intoArray(batch.coefficients, term * LANES + lane);
    }
  }

  /** Sums the products times each {@link Quartic} term. */
  private static void sumQuartic(FitBatch batch, double[] out, int lane) {
    sumQuartic(batch, batch.product, ONE, 0, 0, ZEROS, out, lane);
  }

  /** Sums the source times the data, as {@link #load} takes it, times each term. */
  private static void sumQuartic(
      FitBatch batch,
      double[] source,
      double[] values,
      int stride,
      int offset,
      double[] centreValues,
      double[] out,
      int lane) {
    DoubleVector centre = DoubleVector.fromArray(D, centreValues, lane);
    DoubleVector m0 = DoubleVector.zero(D);
    DoubleVector m1 = m0;
    DoubleVector m2 = m0;
    DoubleVector m3 = m0;
    DoubleVector m4 = m0;
    DoubleVector m5 = m0;
    DoubleVector m6 = m0;
    DoubleVector m7 = m0;
    DoubleVector m8 = m0;
    DoubleVector m9 = m0;
    DoubleVector m10 = m0;
    DoubleVector m11 = m0;
    DoubleVector m12 = m0;
    DoubleVector m13 = m0;
    DoubleVector m14 = m0;
    for (int at = lane; at < batch.count * LANES; at += batch.step) {
      double value = values[stride * batch.neighbours[at >> LANE_BITS] + offset];
      DoubleVector q =
          DoubleVector.broadcast(D, value).sub(centre).mul(DoubleVector.fromArray(D, source, at));
      DoubleVector s = DoubleVector.fromArray(D, batch.s, at);
      DoubleVector t = DoubleVector.fromArray(D, batch.t, at);
      DoubleVector ss = s.mul(s);
      DoubleVector st = s.mul(t);
      DoubleVector tt = t.mul(t);
      DoubleVector qss = q.mul(ss);
      DoubleVector qtt = q.mul(tt);
      m0 = m0.add(q);
      m1 = q.fma(s, m1);
      m2 = q.fma(t, m2);
      m3 = m3.add(qss);
      m4 = q.fma(st, m4);
      m5 = m5.add(qtt);
      m6 = qss.fma(s, m6);
      m7 = qss.fma(t, m7);
      m8 = qtt.fma(s, m8);
      m9 = qtt.fma(t, m9);
      m10 = qss.fma(ss, m10);
      m11 = qss.fma(st, m11);
      m12 = qss.fma(tt, m12);
      m13 = qtt.fma(st, m13);
      m14 = qtt.fma(tt, m14);
    }
    m0.intoArray(out, lane);
    m1.intoArray(out, LANES + lane);
    m2.intoArray(out, 2 * LANES + lane);
    m3.intoArray(out, 3 * LANES + lane);
    m4.intoArray(out, 4 * LANES + lane);
    m5.intoArray(out, 5 * LANES + lane);
    m6.intoArray(out, 6 * LANES + lane);
    m7.intoArray(out, 7 * LANES + lane);
    m8.intoArray(out, 8 * LANES + lane);
    m9.intoArray(out, 9 * LANES + lane);
    m10.intoArray(out, 10 * LANES + lane);
    m11.intoArray(out, 11 * LANES + lane);
    m12.intoArray(out, 12 * LANES + lane);
    m13.intoArray(out, 13 * LANES + lane);
    m14.intoArray(out, 14 * LANES + lane);
  }

  @Override
  public void load(FitBatch batch, double[] values, int stride, int offset, double[] centreValues) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      sumQuartic(batch, batch.weight, values, stride, offset, centreValues, batch.loads, lane);
    }
  }

  @Override
  public void factor(FitBatch batch) {
    int size = batch.terms.length;
    double[] f = batch.factors;
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int j = 0; j < size; j++) {
        for (int i = j; i < size; i++) {
          DoubleVector sum =
              DoubleVector.fromArray(D, batch.moments, batch.entries[i * size + j] + lane);
          for (int k = 0; k < j; k++) {
            DoubleVector scaled = DoubleVector.fromArray(D, f, (k * size + i) * LANES + lane);
            sum = sum.sub(scaled.mul(DoubleVector.fromArray(D, f, (j * size + k) * LANES + lane)));
          }
          sum.intoArray(f, (j * size + i) * LANES + lane);
        }
        int diagonal = (j * size + j) * LANES + lane;
        DoubleVector inverse =
            DoubleVector.broadcast(D, 1.0).div(DoubleVector.fromArray(D, f, diagonal));
        inverse.intoArray(f, diagonal);
        for (int i = j + 1; i < size; i++) {
          DoubleVector.fromArray(D, f, (j * size + i) * LANES + lane)
              .mul(inverse)
              .intoArray(f, (i * size + j) * LANES + lane);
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
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int i = 0; i < size; i++) {
        DoubleVector sum = DoubleVector.fromArray(D, batch.loads, terms[i] * LANES + lane);
        for (int k = 0; k < i; k++) {
          DoubleVector known = DoubleVector.fromArray(D, c, terms[k] * LANES + lane);
          sum = sum.sub(known.mul(DoubleVector.fromArray(D, f, (i * size + k) * LANES + lane)));
        }
        sum.intoArray(c, terms[i] * LANES + lane);
      }
      for (int i = size - 1; i >= 0; i--) {
        DoubleVector sum =
            DoubleVector.fromArray(D, c, terms[i] * LANES + lane)
                .mul(DoubleVector.fromArray(D, f, (i * size + i) * LANES + lane));
        for (int k = size - 1; k > i; k--) {
          DoubleVector known = DoubleVector.fromArray(D, c, terms[k] * LANES + lane);
          sum = sum.sub(known.mul(DoubleVector.fromArray(D, f, (k * size + i) * LANES + lane)));
        }
        sum.intoArray(c, terms[i] * LANES + lane);
      }
    }
  }

  @Override
  public void newtonStep(ProjectionBatch batch, int count) {
    differentiate(batch.data, count);
    mixedDerivative(batch.data, count);
    step(batch.data, count);
  }

  /** Horner's rule in t for each power of s, then in s with two derivatives; and the reverse. */
  private static void differentiate(double[] d, int count) {
    horner(
        d,
        count,
        BY_S,
        ProjectionBatch.S,
        ProjectionBatch.T,
        ProjectionBatch.HS,
        ProjectionBatch.HSS);
    horner(
        d,
        count,
        BY_T,
        ProjectionBatch.T,
        ProjectionBatch.S,
        ProjectionBatch.HT,
        ProjectionBatch.HTT);
  }

  private static void horner(
      double[] d, int count, int[] order, int outer, int inner, int first, int second) {
    for (int lane = 0; lane < count; lane += WIDTH) {
      DoubleVector x = DoubleVector.fromArray(D, d, outer + lane);
      DoubleVector y = DoubleVector.fromArray(D, d, inner + lane);
      DoubleVector p4 = DoubleVector.fromArray(D, d, order[0] * ROW + lane);
      DoubleVector p3 =
          DoubleVector.fromArray(D, d, order[1] * ROW + lane)
              .fma(y, DoubleVector.fromArray(D, d, order[2] * ROW + lane));
      DoubleVector p2 =
          DoubleVector.fromArray(D, d, order[3] * ROW + lane)
              .fma(y, DoubleVector.fromArray(D, d, order[4] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[5] * ROW + lane));
      DoubleVector p1 =
          DoubleVector.fromArray(D, d, order[6] * ROW + lane)
              .fma(y, DoubleVector.fromArray(D, d, order[7] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[8] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[9] * ROW + lane));
      DoubleVector p0 =
          DoubleVector.fromArray(D, d, order[10] * ROW + lane)
              .fma(y, DoubleVector.fromArray(D, d, order[11] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[12] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[13] * ROW + lane))
              .fma(y, DoubleVector.fromArray(D, d, order[14] * ROW + lane));
      DoubleVector a3 = p4.fma(x, p3);
      DoubleVector a2 = a3.fma(x, p2);
      DoubleVector a1 = a2.fma(x, p1);
      DoubleVector b3 = p4.fma(x, a3);
      DoubleVector b2 = b3.fma(x, a2);
      DoubleVector half = p4.fma(x, b3).fma(x, b2);
      a1.fma(x, p0).intoArray(d, ProjectionBatch.H + lane);
      b2.fma(x, a1).intoArray(d, first + lane);
      half.add(half).intoArray(d, second + lane);
    }
  }

  private static void mixedDerivative(double[] d, int count) {
    for (int lane = 0; lane < count; lane += WIDTH) {
      DoubleVector s = DoubleVector.fromArray(D, d, ProjectionBatch.S + lane).mul(2.0);
      DoubleVector t = DoubleVector.fromArray(D, d, ProjectionBatch.T + lane).mul(2.0);
      DoubleVector withS =
          DoubleVector.fromArray(D, d, 11 * ROW + lane)
              .fma(s.mul(0.75), DoubleVector.fromArray(D, d, 7 * ROW + lane));
      DoubleVector withT =
          DoubleVector.fromArray(D, d, 13 * ROW + lane)
              .fma(t.mul(0.75), DoubleVector.fromArray(D, d, 8 * ROW + lane));
      DoubleVector both = DoubleVector.fromArray(D, d, 12 * ROW + lane).fma(s, withT);
      both.fma(t, withS.fma(s, DoubleVector.fromArray(D, d, 4 * ROW + lane)))
          .intoArray(d, ProjectionBatch.HST + lane);
    }
  }

  private static void step(double[] d, int count) {
    DoubleVector one = DoubleVector.broadcast(D, 1.0);
    for (int lane = 0; lane < count; lane += WIDTH) {
      DoubleVector s = DoubleVector.fromArray(D, d, ProjectionBatch.S + lane);
      DoubleVector t = DoubleVector.fromArray(D, d, ProjectionBatch.T + lane);
      DoubleVector hs = DoubleVector.fromArray(D, d, ProjectionBatch.HS + lane);
      DoubleVector ht = DoubleVector.fromArray(D, d, ProjectionBatch.HT + lane);
      int target = ProjectionBatch.TARGET + lane;
      DoubleVector gap =
          DoubleVector.fromArray(D, d, ProjectionBatch.H + lane)
              .sub(DoubleVector.fromArray(D, d, target + 2 * ROW));
      DoubleVector rs = gap.fma(hs, s.sub(DoubleVector.fromArray(D, d, target)));
      DoubleVector rt = gap.fma(ht, t.sub(DoubleVector.fromArray(D, d, target + ROW)));
      DoubleVector jss =
          gap.fma(DoubleVector.fromArray(D, d, ProjectionBatch.HSS + lane), hs.fma(hs, one));
      DoubleVector jst =
          gap.fma(DoubleVector.fromArray(D, d, ProjectionBatch.HST + lane), hs.mul(ht));
      DoubleVector jtt =
          gap.fma(DoubleVector.fromArray(D, d, ProjectionBatch.HTT + lane), ht.fma(ht, one));
      DoubleVector inverse = one.div(jss.mul(jtt).sub(jst.mul(jst)));
      DoubleVector ds = jtt.mul(rs).sub(jst.mul(rt)).mul(inverse);
      DoubleVector dt = jss.mul(rt).sub(jst.mul(rs)).mul(inverse);
      s.sub(ds).intoArray(d, ProjectionBatch.S + lane);
      t.sub(dt).intoArray(d, ProjectionBatch.T + lane);
      ds.fma(ds, dt.mul(dt)).intoArray(d, ProjectionBatch.STEP + lane);
    }
  }
}

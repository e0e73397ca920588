package org.footpoint.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API, with the lanes along x. Java 17 boxes a vector that nested loops carry. */
final class VectorTensorKernel implements TensorKernel {
  private static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;
  private static final int STRIP = DOUBLES.length();

  /** Returns the interface, so that verifying a caller does not load this class. */
  static TensorKernel create() {
    return new VectorTensorKernel();
  }

  @Override
  public void collapse(
      int width,
      int layers,
      double[] box,
      int corner,
      double[] weights,
      int from,
      int to,
      double[] lines) {
    for (int strip = 0; strip < width; strip += STRIP) {
      // The last strip overlaps the one before, in place of a mask.
      int i = Math.min(strip, width - STRIP);
      if (layers == 4) {
        tricubic(box, corner + i, weights, from, to, lines, i);
      } else {
        for (int row = from; row < to; row++) {
          anyRow(
              width,
              layers,
              box,
              corner + i,
              weights,
              row * (width + layers),
              lines,
              row * width + i);
        }
      }
    }
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(DOUBLES, array, at);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(DOUBLES, value);
  }

  /** The common case, written out so that the rows of a cell find its values in registers. */
  private static void tricubic(
      double[] box, int corner, double[] w, int from, int to, double[] lines, int lane) {
    DoubleVector a0 = load(box, corner);
    DoubleVector a1 = load(box, corner + LINE);
    DoubleVector a2 = load(box, corner + 2 * LINE);
    DoubleVector a3 = load(box, corner + 3 * LINE);
    DoubleVector b0 = load(box, corner + LAYER);
    DoubleVector b1 = load(box, corner + LINE + LAYER);
    DoubleVector b2 = load(box, corner + 2 * LINE + LAYER);
    DoubleVector b3 = load(box, corner + 3 * LINE + LAYER);
    DoubleVector c0 = load(box, corner + 2 * LAYER);
    DoubleVector c1 = load(box, corner + LINE + 2 * LAYER);
    DoubleVector c2 = load(box, corner + 2 * LINE + 2 * LAYER);
    DoubleVector c3 = load(box, corner + 3 * LINE + 2 * LAYER);
    DoubleVector d0 = load(box, corner + 3 * LAYER);
    DoubleVector d1 = load(box, corner + LINE + 3 * LAYER);
    DoubleVector d2 = load(box, corner + 2 * LINE + 3 * LAYER);
    DoubleVector d3 = load(box, corner + 3 * LINE + 3 * LAYER);
    for (int row = from; row < to; row++) {
      int at = 8 * row;
      DoubleVector y0 = all(w[at]);
      DoubleVector y1 = all(w[at + 1]);
      DoubleVector y2 = all(w[at + 2]);
      DoubleVector y3 = all(w[at + 3]);
      DoubleVector sum = a3.fma(y3, a2.fma(y2, a1.fma(y1, a0.mul(y0)))).mul(all(w[at + 4]));
      sum = b3.fma(y3, b2.fma(y2, b1.fma(y1, b0.mul(y0)))).fma(all(w[at + 5]), sum);
      sum = c3.fma(y3, c2.fma(y2, c1.fma(y1, c0.mul(y0)))).fma(all(w[at + 6]), sum);
      sum = d3.fma(y3, d2.fma(y2, d1.fma(y1, d0.mul(y0)))).fma(all(w[at + 7]), sum);
      sum.intoArray(lines, 4 * row + lane);
    }
  }

  private static void anyRow(
      int width,
      int layers,
      double[] box,
      int corner,
      double[] w,
      int at,
      double[] line,
      int lineAt) {
    all(0).intoArray(line, lineAt);
    for (int k = 0, start = corner; k < layers; k++, start += LAYER) {
      DoubleVector z = all(w[at + width + k]);
      DoubleVector sum = load(box, start).mul(all(w[at]));
      sum = load(box, start + LINE).fma(all(w[at + 1]), sum);
      sum = load(box, start + 2 * LINE).fma(all(w[at + 2]), sum);
      sum = load(box, start + 3 * LINE).fma(all(w[at + 3]), sum);
      sum.fma(z, load(line, lineAt)).intoArray(line, lineAt);
      if (width == 6) {
        DoubleVector rest = load(box, start + 4 * LINE).mul(all(w[at + 4]));
        rest = load(box, start + 5 * LINE).fma(all(w[at + 5]), rest);
        rest.fma(z, load(line, lineAt)).intoArray(line, lineAt);
      }
    }
  }
}

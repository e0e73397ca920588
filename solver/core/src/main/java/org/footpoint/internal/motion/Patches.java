package org.footpoint.internal.motion;

import org.footpoint.internal.kernel.Quartic;

/**
 * The moved surface as a height function about each particle, with the fits of whatever the
 * particles carry. A patch is its frame (centre, two tangents, normal), then its polynomials.
 */
final class Patches {
  /** A fit of full degree through its centre. */
  static final byte SMOOTH = 0;

  /** A quadratic that need not meet its centre, where the particles show a corner or are few. */
  static final byte ROUNDED = 1;

  /** No fit. */
  static final byte FAILED = 2;

  /** Where the height's coefficients start in a patch. */
  static final int HEIGHT = 12;

  double[] data = {};
  byte[] quality = {};
  private int stride;

  /** Makes room for so many patches, each with so many carried quantities. */
  void resize(int count, int channels) {
    stride = HEIGHT + (1 + channels) * Quartic.TERMS;
    if (quality.length < count) {
      quality = new byte[count + count / 8];
    }
    if (data.length < (long) count * stride) {
      data = new double[Math.multiplyExact(quality.length, stride)];
    }
  }

  /** Where a particle's patch starts in {@link #data}. */
  int start(int particle) {
    return particle * stride;
  }

  /** Where the coefficients of a carried quantity start. */
  int channel(int particle, int channel) {
    return particle * stride + HEIGHT + (1 + channel) * Quartic.TERMS;
  }

  /** A component in space of the vector (s, t, h) in a patch's frame. */
  double toLattice(int start, int axis, double s, double t, double h) {
    return s * data[start + 3 + axis] + t * data[start + 6 + axis] + h * data[start + 9 + axis];
  }
}

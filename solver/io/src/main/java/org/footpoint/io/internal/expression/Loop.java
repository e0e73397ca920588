package org.footpoint.io.internal.expression;

/** A formula's arithmetic, with the arguments of {@link Formula#evaluate}. */
interface Loop {
  void run(double[][] inputs, double time, int from, int to, double[] out);
}

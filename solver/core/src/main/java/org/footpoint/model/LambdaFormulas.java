package org.footpoint.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The formulas behind {@link Formula}'s factories. */
final class LambdaFormulas {
  private LambdaFormulas() {}

  record Constant(double value) implements Formula {
    @Override
    public List<Quantity> inputs() {
      return List.of();
    }

    @Override
    public void evaluate(double[][] inputs, double time, int from, int to, double[] out) {
      Arrays.fill(out, from, to, value);
    }
  }

  record Identity(Quantity quantity) implements Formula {
    @Override
    public List<Quantity> inputs() {
      return List.of(quantity);
    }

    @Override
    public void evaluate(double[][] inputs, double time, int from, int to, double[] out) {
      if (quantity instanceof Quantity.Time) {
        Arrays.fill(out, from, to, time);
      } else {
        System.arraycopy(inputs[0], from, out, from, to - from);
      }
    }
  }

  record Spatial(Formula.OfSpaceAndTime function, boolean timed) implements Formula {
    private static final List<Quantity> SPACE_AND_TIME =
        List.of(
            new Quantity.Position(0),
            new Quantity.Position(1),
            new Quantity.Position(2),
            new Quantity.Time());

    @Override
    public List<Quantity> inputs() {
      return timed ? SPACE_AND_TIME : SPACE_AND_TIME.subList(0, 3);
    }

    @Override
    public void evaluate(double[][] inputs, double time, int from, int to, double[] out) {
      for (int i = from; i < to; i++) {
        out[i] = function.at(inputs[0][i], inputs[1][i], inputs[2][i], time);
      }
    }
  }

  record General(List<Quantity> inputs, ToDoubleFunction<double[]> function) implements Formula {
    @Override
    public void evaluate(double[][] values, double time, int from, int to, double[] out) {
      double[] arguments = new double[values.length];
      for (int i = from; i < to; i++) {
        for (int k = 0; k < arguments.length; k++) {
          arguments[k] = values[k].length == 0 ? time : values[k][i];
        }
        out[i] = function.applyAsDouble(arguments);
      }
    }
  }
}

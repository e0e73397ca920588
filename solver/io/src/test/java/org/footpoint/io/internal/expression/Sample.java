package org.footpoint.io.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;

/** A language with the fields u and v, and a point at which every quantity has a known value. */
final class Sample {
  static final double X = 0.3;
  static final double Y = -0.7;
  static final double Z = 1.9;
  static final double T = 0.25;
  static final double U = 1.5;
  static final double V = -0.4;

  private Sample() {}

  /** Parameters come as pairs of a name and a definition. */
  static Language language(String... parameters) {
    Scope scope = new Scope();
    for (int k = 0; k < parameters.length; k += 2) {
      scope.addParameter(
          parameters[k], new Source("parameters." + parameters[k], parameters[k + 1]));
    }
    scope.addField("u");
    scope.addField("v");
    scope.setSpacing(0.125);
    return new Language(scope, false, false);
  }

  static Source source(String text) {
    return new Source("key", text);
  }

  static Formula formula(String text, String... parameters) {
    return language(parameters).formula(source(text));
  }

  /** The value at the point, which is placed in the middle of a range of three. */
  static double value(Formula formula) {
    double[][] inputs = new double[formula.inputs().size()][];
    for (int k = 0; k < inputs.length; k++) {
      Quantity input = formula.inputs().get(k);
      inputs[k] =
          input instanceof Quantity.Time ? new double[0] : new double[] {9, value(input), 9};
    }
    double[] out = {7, 7, 7};
    formula.evaluate(inputs, T, 1, 2, out);
    assertThat(new double[] {out[0], out[2]}).containsOnly(7);
    return out[1];
  }

  private static double value(Quantity quantity) {
    if (quantity instanceof Quantity.Position position) {
      return new double[] {X, Y, Z}[position.axis()];
    }
    if (quantity instanceof Quantity.Value value) {
      return value.field().equals("u") ? U : V;
    }
    if (quantity instanceof Quantity.Derivative derivative) {
      return (derivative.axis() + 1) * value(derivative.of());
    }
    return quantity instanceof Quantity.Laplacian laplacian ? 10 * value(laplacian.of()) : 0.5;
  }
}

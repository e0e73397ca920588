package org.footpoint.io.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.footpoint.io.internal.expression.Sample.formula;
import static org.footpoint.io.internal.expression.Sample.value;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.footpoint.model.Field;
import org.footpoint.model.Formula;
import org.footpoint.model.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*3 - 4/8                     | 6.5
          -x^2                              | -0.09
          2^3^2                             | 512
          2^-1*4                            | 2
          8/4/2 - 1 - 1                     | -1
          y^3 + y^-2 + x^0                  | 2.697816326530612
          (z + 2.1)^0.5 + (z + 2.1)^1.5     | 10
          1e3 + .5 + 2. + 1E-1              | 1002.6
          if(x > 0, 1, sqrt(y))             | 1
          if(0, 1/0, 3)                     | 3
          (x < y) + 2*(x >= x) + 4*(x != y) | 6
          (x <= y) + 2*(x == x) + 4*(x > y) | 6
          min(z, x, y) + max(x, y)          | -0.4
          mod(y, 1) + sign(y) + abs(y)      | 0
          floor(y) + ceil(x) + round(z)     | 2
          sinh(asinh(y)) + cosh(acosh(z))   | 1.2
          tanh(atanh(y)) + tan(atan(x))     | -0.4
          log2(32*t) + log10(400*t)         | 5
          atan2(t, -t)/pi + hypot(x, v)     | 1.25
          dx*t*u                            | 0.046875
          dot(grad(u), 2*grad(v) - grad(u)) | -48.3
          div(-grad(u)/2) + lap(t)          | -7.5
          """)
  void evaluates(String text, double expected) {
    assertThat(value(formula(text))).isCloseTo(expected, within(1e-13 * (1 + Math.abs(expected))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 + sni(x)        | sni     | did you mean 'sin'?
          2*kapa            | kapa    | did you mean 'kappa'?
          ln(x)             | ln      | did you mean 'log'?
          2 x               | x       | write a product with *
          x(1 - x)          | x       | write x*(...)
          x**2              | **      | write a power with ^
          (x + 1            | (       | never closed
          x + 1)            | )       | closes nothing
          0,5               | ,       | write decimals with a point
          x − 1             | −       | write a minus as -
          x +               | ``      | ends too soon
          sin + 1           | sin     | write sin(...)
          1 + sin(x, y)     | sin(x, y) | takes 1 argument, not 2
          0 < x < 1         | 0 < x < | cannot be chained
          x + log(0)        | log(0)  | not a finite number
          1 + x/0           | x/0     | not a finite number
          1 + grad(u)       | grad(u) | is a vector
          div(u)            | u       | is not a vector
          div(grda(u))      | grda    | did you mean 'grad'?
          lap(noise())      | lap(noise()) | not smooth
          1 + dt(u)         | dt(u)   | cannot use dt
          """)
  void pointsAtFaults(String text, String marked, String message) {
    assertThatThrownBy(() -> formula(text))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            ExpressionException.class, e -> assertThat(e.span().quote()).isEqualTo(marked));
  }

  @Test
  void listsExactlyWhatIsUsed() {
    assertThat(formula("a*2 + dx", "a", "pi").inputs()).isEmpty();
    assertThat(formula("y*y + b + 0*z + if(1, u, v)", "b", "sin(t)").inputs())
        .containsExactly(new Quantity.Position(1), new Quantity.Time(), new Quantity.Value("u"));
  }

  @Test
  void givesEachWrittenNoiseItsOwnStream() {
    assertThat(formula("noise() - noise()").inputs()).hasSize(2).doesNotHaveDuplicates();
    assertThat(formula("a*a + a", "a", "noise()").inputs()).hasSize(1);
  }

  @Test
  void sharesFormulasBetweenEqualExpressions() {
    Language language = Sample.language("a", "1 + x^2");
    Formula coefficient = language.formula(Sample.source("1 + x*x"));
    assertThat(language.formula(Sample.source("div(a*grad(u))")).inputs())
        .containsExactly(new Quantity.Diffusion(coefficient, Formula.of(new Quantity.Value("u"))));
  }

  @Test
  void hidesNoNaN() {
    assertThat(value(formula("if(sqrt(y) > 0, 1, 2)"))).isNaN();
    assertThat(value(formula("max(sqrt(y), 2)"))).isNaN();
  }

  @Test
  @Timeout(20)
  void parametersThatDoubleAtEachLevelStaySmall() {
    List<String> parameters = new ArrayList<>(List.of("p0", "x + lap(u)"));
    for (int k = 1; k <= 100; k++) {
      parameters.addAll(List.of("p" + k, "p" + (k - 1) + " + p" + (k - 1)));
    }
    Field field =
        Sample.language(parameters.toArray(String[]::new))
            .equation("u", Sample.source("dt(u) = p100"));
    assertThat(value(field.diffusion().get(0).factor())).isEqualTo(0x1p100);
    assertThat(value(field.source().orElseThrow())).isEqualTo(0x1p100 * Sample.X);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 500})
  void sumsLongSeriesCompiledOrInterpreted(int terms) {
    StringBuilder text = new StringBuilder("0");
    double atStart = 0;
    double later = 0;
    for (int k = 1; k <= terms; k++) {
      text.append(" + sin(").append(k).append("*y - t)");
      atStart += Math.sin(k * Sample.Y);
      later += Math.sin(k * Sample.Y - Sample.T);
    }
    assertThat(value(formula(text.toString()))).isCloseTo(later, within(1e-12));
    Formula.OfSpace shape =
        new Language(new Scope(), false, true).levelSet(Sample.source(text.toString()));
    assertThat(shape.at(Sample.X, Sample.Y, Sample.Z)).isCloseTo(atStart, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "sin(", "2^", "x+", "x*", "div(grad(u)+", "min(x,"})
  @Timeout(20)
  void refusesDeepNesting(String opening) {
    assertThatThrownBy(() -> formula(opening.repeat(100_000) + "x"))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(" deep");
  }

  @Test
  void refusesLongChainsOfParameters() {
    List<String> parameters = new ArrayList<>(List.of("p0", "x"));
    for (int k = 1; k <= 5000; k++) {
      parameters.addAll(List.of("p" + k, "p" + (k - 1)));
    }
    String[] chain = parameters.toArray(String[]::new);
    assertThatThrownBy(() -> onSmallStack(() -> formula("p5000", chain)))
        .cause()
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining("too long");
  }

  @Test
  void readsTheDeepestExpressionsWhateverTheCallersStack() throws Exception {
    String sum = "x" + " + x".repeat(589);
    assertThat(value(onSmallStack(() -> formula(sum)))).isCloseTo(590 * Sample.X, within(1e-10));
    String nested = "abs(".repeat(95) + "x" + ")".repeat(95);
    assertThat(value(onSmallStack(() -> formula(nested)))).isEqualTo(Math.abs(Sample.X));
  }

  private static Formula onSmallStack(Callable<Formula> reading) throws Exception {
    FutureTask<Formula> task = new FutureTask<>(reading);
    new Thread(null, task, "small stack", 192 << 10).start();
    return task.get();
  }
}

package org.footpoint.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.footpoint.io.internal.files.Text;
import org.junit.jupiter.api.Test;

class DigitsTest {
  private static String digits(double value) {
    byte[] text = new byte[1 + Digits.LONGEST];
    return new String(text, 1, Digits.write(value, text, 1) - 1, StandardCharsets.US_ASCII);
  }

  private static void assertExact(DoubleStream values) {
    assertThat(values.filter(value -> Double.parseDouble(digits(value)) != value)).isEmpty();
  }

  @Test
  void aMillionRandomNumbersReadBackExactly() {
    SplittableRandom random = new SplittableRandom(1);
    assertExact(
        random.split().doubles(1_000_000, -1, 1).map(x -> Math.scalb(x, random.nextInt(-42, 30))));
  }

  @Test
  void soDoThePowersOfTwoAndTenAndTheirNeighbours() {
    assertExact(
        IntStream.range(-300, 300)
            .boxed()
            .flatMapToDouble(n -> DoubleStream.of(Math.scalb(1.0, n), Double.parseDouble("1e" + n)))
            .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x), -x)));
  }

  @Property(tries = 2000, seed = "1")
  void shortNumbersStayShort(@ForAll int digits, @ForAll @IntRange(min = -24, max = 9) int power) {
    double value = Double.parseDouble(digits + "e" + power);
    assertThat(digits(value)).isEqualTo(Text.number(value));
  }
}

package org.footpoint.io.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextTest {
  @Property(seed = "1")
  void numbersReadBackBitForBit(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value)) {
      assertThat(Double.doubleToLongBits(Double.parseDouble(Text.number(value)))).isEqualTo(bits);
    } else {
      assertThat(Text.number(value)).isIn("nan", "inf", "-inf");
    }
  }

  @Test
  void namesStayText() {
    assertThat(Text.csv("μ_1")).isEqualTo("μ_1");
    assertThat(Text.csv("a,\"b\"")).isEqualTo("\"a,\"\"b\"\"\"");
    assertThat(Text.csv("=1+1")).isEqualTo("'=1+1");
    assertThat(Text.markup("<a&\u0001")).isEqualTo("&#60;a&#38;\ufffd");
  }
}

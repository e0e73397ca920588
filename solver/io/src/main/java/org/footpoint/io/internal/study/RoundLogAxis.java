package org.footpoint.io.internal.study;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with ticks at round numbers, where JFreeChart's has them at 10^0.25. */
final class RoundLogAxis extends LogAxis {
  private static final long serialVersionUID = 1L;

  RoundLogAxis(String label) {
    super(label);
    setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    setTickLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double low = Math.log10(getLowerBound());
    double high = Math.log10(getUpperBound());
    List<Integer> digits =
        high - low > 3
            ? List.of(1)
            : high - low > 0.9 ? List.of(1, 2, 5) : List.of(1, 2, 3, 4, 5, 6, 7, 8, 9);
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    List<NumberTick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit, -exponent);
        if (getRange().contains(value.doubleValue())) {
          String label = low > -3 && high < 4 ? value.toPlainString() : digit + "e" + exponent;
          ticks.add(new NumberTick(value.doubleValue(), label, anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}

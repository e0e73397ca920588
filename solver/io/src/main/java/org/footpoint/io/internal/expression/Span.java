package org.footpoint.io.internal.expression;

/** The characters {@code [start, end)} of an expression. */
public record Span(Source source, int start, int end) {
  private static final int LONGEST_QUOTE = 60;

  static Span of(Source source) {
    return new Span(source, 0, source.text().length());
  }

  Span through(Span last) {
    return new Span(source, start, last.end);
  }

  /** The text, on one line and shortened if need be. */
  String quote() {
    String text = source.text().substring(start, end).strip().replaceAll("\\s+", " ");
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  ExpressionException error(String message) {
    return new ExpressionException(this, message);
  }
}

package org.footpoint.io.internal.expression;

/** A fault at a known place in an expression. */
public final class ExpressionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Span span;

  ExpressionException(Span span, String message) {
    super(message);
    this.span = span;
  }

  /** Where the fault is. */
  public Span span() {
    return span;
  }
}

package org.footpoint.io.internal.expression;

import java.util.List;

/** An expression as written, before its names mean anything. */
sealed interface Syntax {
  Span span();

  record Literal(Span span, double value) implements Syntax {}

  record Name(Span span, String name) implements Syntax {}

  record Operation(Span span, Op op, List<Syntax> operands) implements Syntax {}

  record Call(Span span, Name function, List<Syntax> arguments) implements Syntax {}
}

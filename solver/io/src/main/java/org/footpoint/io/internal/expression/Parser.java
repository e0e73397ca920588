package org.footpoint.io.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Recursive descent over this grammar, in which a power binds tighter than a sign.
 *
 * <pre>
 * equation   = comparison "=" comparison
 * comparison = sum [("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom ["^" signed]
 * atom       = number | name | name "(" [comparison {"," comparison}] ")" | "(" comparison ")"
 * </pre>
 */
final class Parser {
  private static final int DEEPEST_NESTING = 100;
  private static final int END = -1;
  private static final List<Op> COMPARISONS =
      List.of(Op.AT_MOST, Op.AT_LEAST, Op.EQUAL, Op.UNEQUAL, Op.LESS, Op.GREATER);
  private static final List<Op> SUMS = List.of(Op.ADD, Op.SUBTRACT);
  private static final List<Op> PRODUCTS = List.of(Op.MULTIPLY, Op.DIVIDE);

  private final Source source;
  private final String text;
  private int position;
  private int tokenEnd;
  private int nesting;

  private Parser(Source source) {
    this.source = source;
    this.text = source.text();
    advance(0);
  }

  static Syntax expression(Source source) {
    Parser parser = new Parser(source);
    Syntax syntax = parser.comparison();
    parser.finish();
    return syntax;
  }

  /** The right-hand side minus the left. */
  static Syntax equation(Source source) {
    Parser parser = new Parser(source);
    Syntax left = parser.sum();
    if (parser.peek() == END || parser.text.startsWith("==", parser.position)) {
      throw Span.of(source).error("an equation needs one '=', as in dt(u) = lap(u)");
    }
    if (!parser.take("=")) {
      throw parser.unexpected();
    }
    Syntax right = parser.comparison();
    parser.finish();
    return new Syntax.Operation(Span.of(source), Op.SUBTRACT, List.of(right, left));
  }

  static boolean isName(String text) {
    return !text.isEmpty() && startsName(text.charAt(0)) && text.chars().allMatch(Parser::inName);
  }

  private void finish() {
    if (peek() != END) {
      throw unexpected();
    }
  }

  private Syntax comparison() {
    int start = position;
    Syntax left = sum();
    Op op = takeOneOf(COMPARISONS);
    if (op == null) {
      return left;
    }
    Syntax result = binary(start, op, left, sum());
    if (takeOneOf(COMPARISONS) != null) {
      throw from(start).error("comparisons cannot be chained; write (a < b)*(b < c)");
    }
    return result;
  }

  private Syntax sum() {
    int start = position;
    Syntax result = product();
    for (Op op = takeOneOf(SUMS); op != null; op = takeOneOf(SUMS)) {
      result = binary(start, op, result, product());
    }
    return result;
  }

  private Syntax product() {
    int start = position;
    Syntax result = signed();
    for (Op op = takeOneOf(PRODUCTS); op != null; op = takeOneOf(PRODUCTS)) {
      result = binary(start, op, result, signed());
    }
    return result;
  }

  private Syntax signed() {
    if (++nesting > DEEPEST_NESTING) {
      throw here().error("the expression is nested more than " + DEEPEST_NESTING + " deep");
    }
    int start = position;
    Syntax result;
    if (take("-")) {
      Syntax operand = signed();
      result = new Syntax.Operation(from(start), Op.NEGATE, List.of(operand));
    } else if (take("+")) {
      result = signed();
    } else {
      result = atom();
      if (text.startsWith("**", position)) {
        throw new Span(source, position, position + 2).error("write a power with ^, not **");
      }
      if (take("^")) {
        result = binary(start, Op.POW, result, signed());
      }
    }
    nesting--;
    return result;
  }

  private Syntax atom() {
    Span opening = here();
    if (take("(")) {
      Syntax inner = comparison();
      close(opening);
      return inner;
    }
    if (isDigit(peek()) || (peek() == '.' && isDigit(charAt(position + 1)))) {
      return number();
    }
    if (startsName(peek())) {
      return nameOrCall();
    }
    if (peek() == END) {
      throw opening.error(
          text.isBlank() ? "the expression is empty" : "the expression ends too soon");
    }
    throw opening.error("expected a number, a name or '(', not " + describeNext());
  }

  private Syntax number() {
    int start = position;
    int end = skipDigits(start);
    if (charAt(end) == '.') {
      end = skipDigits(end + 1);
    }
    if (charAt(end) == 'e' || charAt(end) == 'E') {
      int digits = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
      end = isDigit(charAt(digits)) ? skipDigits(digits) : end;
    }
    advance(end - start);
    return new Syntax.Literal(from(start), Double.parseDouble(text.substring(start, end)));
  }

  private Syntax nameOrCall() {
    int start = position;
    int end = start;
    while (inName(charAt(end))) {
      end++;
    }
    advance(end - start);
    Syntax.Name name = new Syntax.Name(from(start), text.substring(start, end));
    Span opening = here();
    if (!take("(")) {
      return name;
    }
    List<Syntax> arguments = new ArrayList<>();
    if (peek() != ')') {
      do {
        arguments.add(comparison());
      } while (take(","));
    }
    close(opening);
    return new Syntax.Call(from(start), name, arguments);
  }

  private void close(Span opening) {
    if (!take(")")) {
      throw peek() == END || peek() == '='
          ? opening.error("this '(' is never closed")
          : unexpected();
    }
  }

  /** The error for whatever follows a complete operand and is no operator. */
  private ExpressionException unexpected() {
    int next = peek();
    if (next == '(' || inName(next)) {
      return here().error("an operator is missing here; write a product with *");
    }
    String hint =
        switch (next) {
          case ')' -> ": it closes nothing";
          case ',' -> "; write decimals with a point";
          case '=' -> "; compare with ==";
          case '&' -> "; for 'and', multiply the comparisons";
          case '|' -> "; for 'or', take max of the comparisons";
          case '%' -> "; write mod(a, b)";
          case '−', '–' -> "; write a minus as -";
          case '×', '·' -> "; write a product with *";
          case '²', '³' -> "; write a power with ^";
          default -> "";
        };
    return here().error("unexpected " + describeNext() + hint);
  }

  private String describeNext() {
    int next = text.codePointAt(position);
    return next > ' ' && next < 0x7f
        ? "'" + (char) next + "'"
        : String.format(Locale.ROOT, "character U+%04X", next);
  }

  private Syntax binary(int start, Op op, Syntax left, Syntax right) {
    return new Syntax.Operation(from(start), op, List.of(left, right));
  }

  private @Nullable Op takeOneOf(List<Op> ops) {
    for (Op op : ops) {
      if (take(op.spelling())) {
        return op;
      }
    }
    return null;
  }

  private boolean take(String token) {
    boolean found = text.startsWith(token, position);
    if (found) {
      advance(token.length());
    }
    return found;
  }

  private void advance(int length) {
    position += length;
    tokenEnd = position;
    while (peek() != END && (Character.isWhitespace(peek()) || Character.isSpaceChar(peek()))) {
      position++;
    }
  }

  private int skipDigits(int start) {
    int end = start;
    while (isDigit(charAt(end))) {
      end++;
    }
    return end;
  }

  private int peek() {
    return charAt(position);
  }

  private int charAt(int index) {
    return index < text.length() ? text.charAt(index) : END;
  }

  private Span here() {
    return new Span(source, position, Math.min(position + 1, text.length()));
  }

  private Span from(int start) {
    return new Span(source, start, tokenEnd);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(int c) {
    return c == '_' || (c != END && Character.isLetter(c));
  }

  private static boolean inName(int c) {
    return startsName(c) || isDigit(c);
  }
}

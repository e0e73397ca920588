package org.footpoint.io.internal.files;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Names and numbers as they stand in CSV, XML and HTML. */
public final class Text {
  private Text() {}

  /** The shortest digits that read back as the same number; nan, inf or -inf if there are none. */
  public static String number(double value) {
    if (Double.isFinite(value)) {
      return NumberOutput.toString(value, true);
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  /** A cell by RFC 4180, with an apostrophe first if a spreadsheet would take it for a formula. */
  public static String csv(String text) {
    String cell = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    for (char special : new char[] {',', '"', '\r', '\n'}) {
      if (cell.indexOf(special) >= 0) {
        return '"' + cell.replace("\"", "\"\"") + '"';
      }
    }
    return cell;
  }

  /** An element's content or an attribute's value. Characters that XML forbids are replaced. */
  public static String markup(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if ("<>&\"'\t\r\n".indexOf(c) >= 0) {
        escaped.append("&#").append(c).append(';');
      } else {
        escaped.appendCodePoint(c < ' ' || c == 0xfffe || c == 0xffff ? 0xfffd : c);
      }
    }
    return escaped.toString();
  }
}

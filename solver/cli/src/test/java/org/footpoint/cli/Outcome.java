package org.footpoint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command printed and returned. */
record Outcome(int status, String out, String err) {
  static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  Outcome assertDone() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** The command ended with this status and these words, and with no result or stack trace. */
  void assertError(int expected, String... words) {
    assertThat(err).contains("error: ").contains(words).doesNotContain("Exception", "\tat ");
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(out).isEmpty();
  }
}

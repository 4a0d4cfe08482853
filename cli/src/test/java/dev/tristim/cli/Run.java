package dev.tristim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.cli.internal.TristimCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** The outcome of a command line run in this JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    int status = TristimCommand.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** Returns standard error. */
  String succeeded() {
    assertThat(status).as(err).isZero();
    return err;
  }

  /** Returns the error, which is the last line and the only one that is no note or warning. */
  String failed() {
    assertThat(status).as(err).isNotZero();
    assertThat(out).isEmpty();
    assertThat(err)
        .matches("(tristim: (note|warning): .*\\R)*tristim: error: .*\\R")
        .doesNotContain("Exception");
    return err.lines().toList().getLast();
  }
}

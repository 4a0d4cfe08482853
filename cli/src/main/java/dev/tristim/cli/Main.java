package dev.tristim.cli;

import dev.tristim.cli.internal.TristimCommand;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The {@code tristim} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits: with 0 on success, 1 on a failure, 2 on a mistake in the usage. */
  public static void main(String[] args) {
    // Standard output is data, which a locale such as C would fill with question marks.
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, System.err.charset());
    System.exit(TristimCommand.run(out, err, args));
  }
}

package dev.tristim.loadtest.internal.faults;

import dev.tristim.cli.Main;
import io.netty.buffer.ByteBufAllocator;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The {@code tristim} command, which leaks one buffer when its standard input ends. Finding that
 * leak in the log shows that any other would have been reported too.
 */
final class LeakingServer {
  static final String HINT = "leaked on purpose";

  private LeakingServer() {}

  static void main(String[] args) {
    Thread.ofPlatform().daemon().start(LeakingServer::leakOnCue);
    Main.main(args);
  }

  private static void leakOnCue() {
    try {
      System.in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteBufAllocator.DEFAULT.directBuffer(1).touch(HINT);
  }
}

package dev.tristim.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.opentest4j.TestAbortedException;
import redis.clients.jedis.Jedis;

/** A real redis-server on a free loopback port, which saves nothing. */
final class RedisServer implements AutoCloseable {
  final int port;
  private final Path folder;
  private final List<Process> running = new ArrayList<>();

  /** Picks the port, but does not start. */
  RedisServer(Path folder) throws IOException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  /** Starts with more lines of configuration, or skips the test if Redis is not installed. */
  void start(String... lines) throws IOException {
    Path log = Files.createTempFile(folder, "redis", ".log");
    Path configuration =
        Files.writeString(
            folder.resolve("redis.conf"),
            "bind 127.0.0.1\nsave \"\"\nport " + port + "\n" + String.join("\n", lines) + "\n");
    try {
      running.add(
          new ProcessBuilder("redis-server", configuration.toString())
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start());
    } catch (IOException e) {
      throw new TestAbortedException("redis-server is not installed", e);
    }
    Eventually.passes(() -> assertThat(log).content().contains("Ready to accept connections"));
  }

  String url() {
    return "redis://127.0.0.1:" + port;
  }

  Jedis connect() {
    return new Jedis("127.0.0.1", port, 60_000);
  }

  /** STOP leaves the port open with nobody answering, until CONT. */
  void signal(String name) throws IOException {
    String command = "kill -" + name + " " + running.getFirst().pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().onExit().join().exitValue())
        .isZero();
  }

  void stop() {
    running.forEach(process -> process.destroyForcibly().onExit().join());
    running.clear();
  }

  @Override
  public void close() {
    stop();
  }
}

package dev.tristim.loadtest.internal.process;

import dev.tristim.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code tristim serve} in a process of its own, on free loopback ports. */
public final class ServerProcess implements AutoCloseable {
  private static final Pattern SERVING =
      Pattern.compile("Serving gRPC on (\\S+) and metrics on (\\S+)");
  private static final Duration START_TIMEOUT = Duration.ofMinutes(3);
  private static final int SCRAPE_TIMEOUT_MILLIS = 30_000;

  private final JavaProcess process;
  private final String address;
  private final URI metrics;

  /** Starts a server with these flags of {@code serve}, and waits until it is ready. */
  public ServerProcess(List<String> jvmFlags, String... flags)
      throws IOException, InterruptedException {
    this(jvmFlags, Main.class, flags);
  }

  /** Does the same through a main class that passes its arguments on to the command. */
  public ServerProcess(List<String> jvmFlags, Class<?> main, String... flags)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(List.of("serve", "--host=127.0.0.1", "--port=0", "--metrics-port=0"));
    arguments.addAll(List.of(flags));
    process = new JavaProcess(jvmFlags, main, arguments);
    try {
      Matcher line = process.awaitLine(SERVING, START_TIMEOUT);
      address = line.group(1);
      metrics = URI.create(line.group(2));
    } catch (IOException | InterruptedException e) {
      process.close();
      throw e;
    }
  }

  /** Returns its "host:port". */
  public String address() {
    return address;
  }

  /** Returns the process, to signal or measure. */
  public JavaProcess process() {
    return process;
  }

  /** Fetches its metrics. */
  public Scrape scrape() throws IOException {
    var connection = metrics.toURL().openConnection(java.net.Proxy.NO_PROXY);
    connection.setConnectTimeout(SCRAPE_TIMEOUT_MILLIS);
    connection.setReadTimeout(SCRAPE_TIMEOUT_MILLIS);
    try (InputStream in = connection.getInputStream()) {
      return new Scrape(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @Override
  public void close() {
    process.close();
  }
}

package dev.tristim.cli.internal;

import dev.tristim.client.TristimClient;
import dev.tristim.server.TristimServer;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A client, and the server behind it if that runs in this process. */
public final class Service implements AutoCloseable {
  private final FutureTask<Connection> connection;

  private record Connection(TristimClient client, @Nullable TristimServer embedded) {}

  /** Connects in the background, so that an image can be decoded meanwhile. */
  public Service(ServerOptions server) {
    connection =
        new FutureTask<>(
            server.isRemote() ? () -> new Connection(server.connect(), null) : Service::embed);
    Thread.ofPlatform().daemon().name("tristim-connect").start(connection);
  }

  private static Connection embed() throws IOException {
    TristimServer embedded =
        TristimServer.builder().host("127.0.0.1").port(0).warmUp(false).start();
    // This server cannot be lost, so a slow reply is only a long job.
    TristimClient client =
        TristimClient.builder()
            .replyTimeout(ChronoUnit.FOREVER.getDuration())
            .connect("127.0.0.1:" + embedded.port());
    return new Connection(client, embedded);
  }

  /** Waits for the connection. */
  public TristimClient client() {
    return await().client();
  }

  private Connection await() {
    try {
      return connection.get();
    } catch (ExecutionException e) {
      throw new CommandException(Failures.describe(Objects.requireNonNullElse(e.getCause(), e)), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandException("interrupted", e);
    }
  }

  @Override
  public void close() {
    Connection open = await();
    try (TristimServer _ = open.embedded()) {
      open.client().close();
    }
  }
}

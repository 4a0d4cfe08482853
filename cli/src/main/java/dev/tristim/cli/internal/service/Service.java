package dev.tristim.cli.internal.service;

import dev.tristim.cli.internal.terminal.CommandException;
import dev.tristim.cli.internal.terminal.Failures;
import dev.tristim.cli.internal.terminal.Terminal;
import dev.tristim.client.ExportedLink;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Link;
import dev.tristim.job.Color;
import dev.tristim.job.Converter;
import dev.tristim.job.ConverterException;
import dev.tristim.job.JobContext;
import dev.tristim.job.JobException;
import dev.tristim.press.match.MatchRequest;
import dev.tristim.press.match.Matches;
import dev.tristim.server.TristimServer;
import dev.tristim.v1.FileFormat;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A client, and the server behind it if that runs in this process. */
public final class Service implements AutoCloseable {
  /** After one of these, further calls would only fail in the same way. */
  private static final Set<Status.Code> LOST =
      Set.of(Status.Code.UNAVAILABLE, Status.Code.UNAUTHENTICATED, Status.Code.DEADLINE_EXCEEDED);

  private final ServerFlags.Remote server;
  private final ToWire wire = new ToWire();
  private final FutureTask<Connection> connection;

  private record Connection(TristimClient client, @Nullable TristimServer embedded) {}

  /** Connects in the background, so that an image can be decoded meanwhile. */
  public Service(ServerFlags flags) {
    this(flags, TristimServer::builder);
  }

  /**
   * Returns one for a single large call, to which a server in this process gives most of the heap.
   */
  public static Service forOneCall(ServerFlags flags) {
    long heap = Runtime.getRuntime().maxMemory();
    return new Service(
        flags,
        () ->
            TristimServer.builder()
                .set("max-bytes-in-flight", Long.toString(heap / 5 * 3))
                .set("link-cache-bytes", Long.toString(heap / 12))
                .set("profile-cache-bytes", Long.toString(heap / 12)));
  }

  private Service(ServerFlags flags, Supplier<TristimServer.Builder> local) {
    server = flags.new Remote();
    connection =
        new FutureTask<>(
            flags.isRemote()
                ? () -> new Connection(server.connect(), null)
                : () -> embed(local.get()));
    Thread.ofPlatform().daemon().name("tristim-connect").start(connection);
  }

  private static Connection embed(TristimServer.Builder local) throws IOException {
    TristimServer embedded = local.host("127.0.0.1").port(0).warmUp(false).start();
    // This server cannot be lost, so a slow reply is only a long job.
    TristimClient client =
        TristimClient.builder()
            .replyTimeout(ChronoUnit.FOREVER.getDuration())
            .connect("127.0.0.1:" + embedded.port());
    return new Connection(client, embedded);
  }

  /** Returns the context of a job that has this process to itself, and ends only with it. */
  public JobContext context(Terminal terminal) {
    return new JobContext(
        new ProfileArguments(this),
        new RemoteConverter(this, wire),
        Runtime.getRuntime()::maxMemory,
        () -> {},
        terminal::show);
  }

  /** Finds recipes on the server. */
  public Matches match(MatchRequest request, List<Color> colors) {
    return call(client -> ColorBatches.match(client, wire.match(request), colors));
  }

  /** Writes a link as a file. */
  public ExportedLink export(Link link, FileFormat format, int gridPoints) {
    return call(client -> client.exportLink(wire.link(link), format, gridPoints));
  }

  /** Waits for the connection, and makes calls that fail as those of a {@link Converter} do. */
  public <T> T call(Function<TristimClient, T> calls) {
    try {
      return calls.apply(await().client());
    } catch (StatusRuntimeException e) {
      throw failure(e);
    }
  }

  RuntimeException failure(StatusRuntimeException failure) {
    Status.Code code = failure.getStatus().getCode();
    return code == Status.Code.INVALID_ARGUMENT
        ? new JobException(Failures.describe(failure), failure)
        : new ConverterException(server.describe(failure), LOST.contains(code), failure);
  }

  private Connection await() {
    try {
      return connection.get();
    } catch (ExecutionException e) {
      throw new ConverterException(
          Failures.describe(Objects.requireNonNullElse(e.getCause(), e)), true, e);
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

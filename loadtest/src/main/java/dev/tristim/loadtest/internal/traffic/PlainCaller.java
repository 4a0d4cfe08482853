package dev.tristim.loadtest.internal.traffic;

import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Calls as a simple client in any language does. A lone batch is a unary call whatever its size,
 * and only {@code NOT_FOUND} is repeated, so every refusal shows.
 */
public final class PlainCaller implements Caller {
  /**
   * Well under a server's limit for one connection, past which calls would wait in this process.
   */
  private static final int JOBS_PER_CONNECTION = 64;

  private record Connection(ManagedChannel channel, TristimClient streams) {}

  private final List<Connection> connections = new ArrayList<>();
  private final AtomicLong turn = new AtomicLong();

  /** Opens enough connections to each "host:port" for this many jobs at once. */
  public PlainCaller(List<String> servers, int jobs) {
    for (int i = 0; i < Math.ceilDiv(jobs, JOBS_PER_CONNECTION * servers.size()); i++) {
      for (String server : servers) {
        ManagedChannel channel = connect(server);
        connections.add(
            new Connection(
                channel, TristimClient.builder().retryBudget(Duration.ZERO).over(channel)));
      }
    }
  }

  /** Opens one connection, which repeats no call. */
  public static ManagedChannel connect(String server) {
    return Grpc.newChannelBuilder("dns:///" + server, InsecureChannelCredentials.create())
        .disableRetry()
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .build();
  }

  @Override
  public void run(Job job) {
    Connection connection = connections.get((int) (turn.getAndIncrement() % connections.size()));
    if (job.shape.streamed()) {
      new JavaCaller(connection.streams).run(job);
      return;
    }
    var stub = ColorServiceGrpc.newBlockingStub(connection.channel);
    TransformRequest.Builder request =
        TransformRequest.newBuilder()
            .setInputFormat(job.known.format)
            .setOutputFormat(job.known.format)
            .setPixels(UnsafeByteOperations.unsafeWrap(job.input(0)));
    TransformResponse reply;
    try {
      reply = stub.transform(request.setLink(job.known.byIds).build());
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.NOT_FOUND) {
        throw e;
      }
      reply = stub.transform(request.setLink(job.known.link).build());
    }
    job.check(0, reply.getPixels().asReadOnlyByteBuffer());
  }

  @Override
  public boolean retries() {
    return false;
  }

  @Override
  public void close() {
    connections.forEach(connection -> connection.channel.shutdownNow());
  }
}

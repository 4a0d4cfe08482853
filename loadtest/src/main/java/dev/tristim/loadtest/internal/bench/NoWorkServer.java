package dev.tristim.loadtest.internal.bench;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.TransformStreamResponse;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * The baseline for the wire: grpc-java at its defaults, answering three bytes with four zeros. It
 * prints its port, and ends with its standard input.
 */
public final class NoWorkServer extends ColorServiceGrpc.ColorServiceImplBase {
  static final Pattern SERVING = Pattern.compile("port (\\d+)");

  private static final LinkInfo INFO =
      LinkInfo.newBuilder().setInputChannels(3).setOutputChannels(4).build();

  /** Enough for the largest message that gRPC accepts by default. */
  private static final ByteString ZEROS = UnsafeByteOperations.unsafeWrap(new byte[6 << 20]);

  private NoWorkServer() {}

  /** Serves on a free loopback port. */
  public static void main(String[] args) throws IOException {
    var health = new HealthStatusManager();
    health.setStatus(ColorServiceGrpc.SERVICE_NAME, ServingStatus.SERVING);
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(health.getHealthService())
            .addService(new NoWorkServer())
            .build()
            .start();
    System.out.println("port " + server.getPort());
    System.in.readAllBytes();
    server.shutdownNow();
  }

  @Override
  public void transform(TransformRequest request, StreamObserver<TransformResponse> replies) {
    replies.onNext(
        TransformResponse.newBuilder()
            .setLink(INFO)
            .setPixels(answer(request.getPixels()))
            .build());
    replies.onCompleted();
  }

  @Override
  public StreamObserver<TransformStreamRequest> transformStream(
      StreamObserver<TransformStreamResponse> replies) {
    return new StreamObserver<>() {
      @Override
      public void onNext(TransformStreamRequest request) {
        var reply = TransformStreamResponse.newBuilder().setPixels(answer(request.getPixels()));
        replies.onNext((request.hasLink() ? reply.setLink(INFO) : reply).build());
      }

      @Override
      public void onError(Throwable cause) {}

      @Override
      public void onCompleted() {
        replies.onCompleted();
      }
    };
  }

  private static ByteString answer(ByteString pixels) {
    return ZEROS.substring(0, pixels.size() / 3 * 4);
  }
}

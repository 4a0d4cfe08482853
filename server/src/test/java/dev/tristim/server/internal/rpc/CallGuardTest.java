package dev.tristim.server.internal.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.rpc.ErrorInfo;
import com.google.rpc.RetryInfo;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.GetCapabilitiesResponse;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

/** Faults that no request can provoke in the real service. */
class CallGuardTest {
  private static com.google.rpc.Status callServiceThat(Runnable fails) throws IOException {
    var service =
        new ColorServiceGrpc.ColorServiceImplBase() {
          @Override
          public void getCapabilities(
              GetCapabilitiesRequest request, StreamObserver<GetCapabilitiesResponse> call) {
            fails.run();
          }
        };
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0))
            .addService(new CallGuard().guard(service.bindService()))
            .build()
            .start();
    try (TristimClient client = TristimClient.connect("127.0.0.1:" + server.getPort())) {
      return StatusProto.fromThrowable(catchThrowable(client::capabilities));
    } finally {
      server.shutdownNow();
    }
  }

  @Test
  void aFaultIsInternalAndKeepsItsDetailsInTheLog() throws IOException {
    com.google.rpc.Status status =
        callServiceThat(
            () -> {
              throw new IllegalStateException("a fault made by this test");
            });

    assertThat(status.getCode()).isEqualTo(Status.Code.INTERNAL.value());
    assertThat(status.getMessage()).doesNotContain("this test");
    assertThat(status.getDetails(0).unpack(ErrorInfo.class).getReason()).isEqualTo("INTERNAL");
  }

  @Test
  void aFullHeapAsksForARetry() throws IOException {
    com.google.rpc.Status status =
        callServiceThat(
            () -> {
              throw new OutOfMemoryError("made by this test");
            });

    assertThat(status.getCode()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED.value());
    assertThat(status.getDetails(0).unpack(ErrorInfo.class).getReason()).isEqualTo("OVERLOADED");
    assertThat(status.getDetails(1).unpack(RetryInfo.class).getRetryDelay().getSeconds())
        .isPositive();
  }
}

package dev.tristim.server.internal.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.metrics.Metrics;
import io.grpc.Context;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchesTest {
  @Test
  void cancellationStopsTheWorkAfterASlice() {
    var bytes = dev.tristim.engine.PixelFormat.UINT8;
    Transform transform =
        Transform.compile(
            dev.tristim.engine.Link.of(Profile.builtIn("srgb"), Profile.builtIn("lab")),
            bytes,
            bytes);
    List<Long> slices = new ArrayList<>();
    Context.CancellableContext call = Context.current().withCancellation();
    Batches batches =
        new Batches(
            new Metrics() {
              @Override
              public void pixelsConverted(long pixels) {
                slices.add(pixels);
                call.cancel(null);
              }
            });

    assertThatThrownBy(
            () ->
                call.call(() -> batches.convert(transform, ByteString.copyFrom(new byte[3 << 20]))))
        .hasMessageStartingWith("CANCELLED");
    assertThat(slices).singleElement().matches(pixels -> pixels <= 64 << 10);
  }
}

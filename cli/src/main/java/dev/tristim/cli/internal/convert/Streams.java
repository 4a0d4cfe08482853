package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.client.PixelStream;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Alpha;
import dev.tristim.v1.Link;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.SampleType;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** Opens streams for the strips of images. */
final class Streams {
  private Streams() {}

  /** Throws {@link CommandException} with the server's reason if the link cannot be made. */
  static PixelStream open(TristimClient client, Link link, Layout in, Layout out) {
    try {
      return client.open(link, format(in), format(out));
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw e;
      }
      throw new CommandException(Failures.describe(e), e);
    }
  }

  private static PixelFormat format(Layout layout) {
    return PixelFormat.newBuilder()
        .setSampleType(
            switch (layout.depth()) {
              case 8 -> SampleType.SAMPLE_TYPE_UINT8;
              case 16 -> SampleType.SAMPLE_TYPE_UINT16;
              default -> SampleType.SAMPLE_TYPE_FLOAT32;
            })
        .setBigEndian(layout.depth() > 8)
        .setAlpha(
            switch (layout.transparency()) {
              case NONE -> Alpha.ALPHA_UNSPECIFIED;
              case STRAIGHT -> Alpha.ALPHA_STRAIGHT;
              case PREMULTIPLIED -> Alpha.ALPHA_PREMULTIPLIED;
            })
        .setExtraChannels(layout.extraChannels())
        .build();
  }
}

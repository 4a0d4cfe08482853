package dev.tristim.cli.internal.convert;

import dev.tristim.cli.internal.CommandException;
import dev.tristim.cli.internal.Failures;
import dev.tristim.cli.internal.LinkOptions;
import dev.tristim.cli.internal.Service;
import dev.tristim.cli.internal.Terminal;
import dev.tristim.cli.internal.image.ImageHeader;
import dev.tristim.cli.internal.image.Layout;
import dev.tristim.cli.internal.image.Space;
import dev.tristim.cli.internal.image.StripWriter;
import dev.tristim.cli.internal.image.Tagging;
import dev.tristim.client.PixelStream;
import dev.tristim.client.TristimClient;
import dev.tristim.v1.Alpha;
import dev.tristim.v1.Link;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.SampleType;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One image to convert, as the user asked for it.
 *
 * @param depth null to keep the input's
 */
public record Conversion(
    Path input,
    Path output,
    @Nullable String from,
    String to,
    @Nullable Integer depth,
    LinkOptions options) {
  private static final int STRIP_PIXELS = 1 << 18;
  private static final int STRIPS_IN_FLIGHT = 3;

  /** Converts the image, or throws {@link CommandException} having changed nothing. */
  public void run(Terminal terminal) {
    OutputImage target = new OutputImage(output);
    if (depth != null && depth > target.format().maxDepth()) {
      throw new CommandException(
          output + ": " + target.format() + " cannot hold " + depth + " bits; write a TIFF");
    }
    try (Service service = new Service(options.server());
        InputImage image = new InputImage(input, terminal)) {
      convert(service.client(), image, target, terminal);
    } catch (StatusRuntimeException e) {
      throw new CommandException(options.server().describe(e), e);
    }
  }

  private void convert(
      TristimClient client, InputImage image, OutputImage target, Terminal terminal) {
    ImageHeader in = image.header();
    DeviceProfile destination = DeviceProfile.ofOption(client, "--to", to);
    ImageHeader out = outputHeader(in, destination, target.format(), terminal);
    DeviceProfile source = new SourceProfile(client, terminal, input, in).choose(from);
    Link link =
        options
            .link(source.ref(), destination.ref())
            .setExtendedRange(in.layout().isFloat())
            .build();
    Flattener flattener = new Flattener(in.layout(), out.layout());
    try (PixelStream stream = open(client, link, flattener.layout(), out.layout())) {
      stream.info().getWarningsList().forEach(terminal::warning);
      target.write(out, writer -> pump(image, flattener, stream, writer));
    }
    if (flattener.sawTransparency()) {
      terminal.warning(
          output + ": " + target.format() + " cannot hold alpha, so the image is laid over white");
    }
  }

  private PixelStream open(TristimClient client, Link link, Layout in, Layout out) {
    try {
      return client.open(link, format(in), format(out));
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw e;
      }
      String source = from != null ? from : "the profile of " + input + " (which --from overrides)";
      throw new CommandException(
          "cannot convert from " + source + " to " + to + ": " + Failures.describe(e), e);
    }
  }

  private ImageHeader outputHeader(
      ImageHeader in, DeviceProfile destination, ImageFormat format, Terminal terminal) {
    Space space = destination.space();
    if (!format.holds(space)) {
      String advice = ImageFormat.TIFF.holds(space) ? "; write a TIFF" : "";
      throw new CommandException(
          output + ": " + format + " cannot hold " + space + " pixels" + advice);
    }
    int bits = depth != null ? depth : Math.min(in.layout().depth(), format.maxDepth());
    Layout layout = format.nearest(in.layout(), space, bits);
    if (layout.extraChannels() < in.layout().extraChannels()) {
      terminal.warning(
          output
              + ": "
              + format
              + " cannot hold extra channels such as spot plates, so they are left out");
    } else if (layout.extraChannels() > 0) {
      terminal.note(input + ": extra channels are copied unconverted, without their names");
    }
    Tagging tagging = new Tagging.Embedded(destination.bytes());
    return new ImageHeader(in.width(), in.height(), layout, tagging, in.placement());
  }

  /** Keeps a few strips at the server, so that reading, converting and writing overlap. */
  private static void pump(
      InputImage image, Flattener flattener, PixelStream stream, StripWriter writer)
      throws IOException {
    int height = image.header().height();
    int rows = Math.max(1, STRIP_PIXELS / image.header().width());
    int inFlight = 0;
    for (int top = 0; top < height; top += rows) {
      stream.send(ByteBuffer.wrap(flattener.apply(image.read(Math.min(rows, height - top)))));
      if (++inFlight == STRIPS_IN_FLIGHT) {
        writer.write(stream.receive());
        inFlight--;
      }
    }
    for (; inFlight > 0; inFlight--) {
      writer.write(stream.receive());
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

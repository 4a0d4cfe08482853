package dev.tristim.client;

import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.ColorServiceGrpc.ColorServiceBlockingStub;
import dev.tristim.v1.ConvertColorsRequest;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.DescribeLinkRequest;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.GetCapabilitiesResponse;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import dev.tristim.v1.TransformStreamRequest;
import io.grpc.Channel;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a Tristim service. Any number of threads may share one.
 *
 * <p>A profile given as bytes is sent by its ID first, and in full only if the server lacks it.
 * Calls block. They end early when the thread is interrupted, or when the current {@link
 * io.grpc.Context} is cancelled or passes its deadline.
 */
public final class TristimClient implements AutoCloseable {
  /** Up to this size one unary call is quicker than opening a stream. */
  private static final int UNARY_BYTES = 16 << 10;

  /** Pixels come back in small batches, but a long list of colours is one reply. */
  private static final int MAX_REPLY_BYTES = 128 << 20;

  private static final int KEEP_ALIVE_SECONDS = 30;
  private static final int CLOSE_SECONDS = 5;

  private final ColorServiceBlockingStub stub;
  private final @Nullable ManagedChannel ownChannel;
  private final ProfileIds ids = new ProfileIds();

  private TristimClient(Channel channel, @Nullable ManagedChannel ownChannel) {
    this.stub =
        ColorServiceGrpc.newBlockingStub(channel).withMaxInboundMessageSize(MAX_REPLY_BYTES);
    this.ownChannel = ownChannel;
  }

  /**
   * Connects in plain text to "host:port". The connection is made by the first call, which fails
   * with {@code UNAVAILABLE} if no server is there.
   *
   * @throws IllegalArgumentException if the target is malformed
   */
  public static TristimClient connect(String target) {
    ManagedChannel channel =
        Grpc.newChannelBuilder(target, InsecureChannelCredentials.create())
            .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .build();
    return new TristimClient(channel, channel);
  }

  /** Uses the caller's channel, which closing the client leaves open. */
  public static TristimClient over(Channel channel) {
    return new TristimClient(channel, null);
  }

  /** Converts a buffer of any size, and logs the link's warnings to {@link System.Logger}. */
  public byte[] convert(Link link, PixelFormat input, PixelFormat output, byte[] pixels) {
    return convert(link, input, output, pixels, TristimClient::logWarnings);
  }

  /**
   * Converts a buffer of any size.
   *
   * @param onLink is given the link's spaces and warnings, once, on this thread
   */
  public byte[] convert(
      Link link, PixelFormat input, PixelFormat output, byte[] pixels, Consumer<LinkInfo> onLink) {
    if (pixels.length > UNARY_BYTES) {
      try (PixelStream stream = open(link, input, output)) {
        onLink.accept(stream.info());
        return stream.convert(pixels);
      }
    }
    TransformRequest.Builder request =
        TransformRequest.newBuilder()
            .setInputFormat(input)
            .setOutputFormat(output)
            .setPixels(UnsafeByteOperations.unsafeWrap(pixels));
    TransformResponse response =
        IdsFirst.call(ids, link, sent -> stub.transform(request.setLink(sent).build()));
    onLink.accept(response.getLink());
    return response.getPixels().toByteArray();
  }

  /**
   * Compiles a link on the server and opens a stream through it, for {@link java.nio.ByteBuffer}s
   * or for an image that comes in strips. Close it when done.
   */
  public PixelStream open(Link link, PixelFormat input, PixelFormat output) {
    TransformStreamRequest.Builder first =
        TransformStreamRequest.newBuilder().setInputFormat(input).setOutputFormat(output);
    return IdsFirst.call(
        ids,
        link,
        sent ->
            PixelStream.open(
                stub.getChannel(), stub.getCallOptions(), first.setLink(sent).build()));
  }

  /** Converts a list of colours. The reply holds them in order, and the link's warnings. */
  public ConvertColorsResponse convertColors(Link link, List<Color> colors) {
    ConvertColorsRequest.Builder request = ConvertColorsRequest.newBuilder().addAllColors(colors);
    return IdsFirst.call(ids, link, sent -> stub.convertColors(request.setLink(sent).build()));
  }

  /** Compiles a link and says what it does, with its stages and its measured error. */
  public LinkInfo describeLink(Link link, PixelFormat input, PixelFormat output) {
    DescribeLinkRequest.Builder request =
        DescribeLinkRequest.newBuilder().setInputFormat(input).setOutputFormat(output);
    return IdsFirst.call(ids, link, sent -> stub.describeLink(request.setLink(sent).build()))
        .getLink();
  }

  /**
   * Writes a link as an ICC v4 device link, a CLF file or a .cube file.
   *
   * @param gridPoints the nodes along each axis of a baked table, or 0 for a default
   */
  public ExportedLink exportLink(Link link, FileFormat format, int gridPoints) {
    ExportLinkRequest.Builder request =
        ExportLinkRequest.newBuilder().setFormat(format).setGridPoints(gridPoints);
    return IdsFirst.call(
        ids, link, sent -> ExportedLink.join(stub.exportLink(request.setLink(sent).build())));
  }

  /** Says what a profile holds. */
  public ProfileInfo describeProfile(ProfileRef profile) {
    DescribeProfileRequest.Builder request = DescribeProfileRequest.newBuilder();
    return IdsFirst.call(
            ids, profile, sent -> stub.describeProfile(request.setProfile(sent).build()))
        .getProfile();
  }

  /** Returns the server's version, limits and named profiles. */
  public GetCapabilitiesResponse capabilities() {
    return stub.getCapabilities(GetCapabilitiesRequest.getDefaultInstance());
  }

  /** Closes a connection made by {@link #connect}, giving open calls five seconds to finish. */
  @Override
  public void close() {
    if (ownChannel == null) {
      return;
    }
    try {
      ownChannel.shutdown().awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ownChannel.shutdownNow();
    }
  }

  private static void logWarnings(LinkInfo link) {
    for (String warning : link.getWarningsList()) {
      System.getLogger(TristimClient.class.getName()).log(Level.WARNING, warning);
    }
  }
}

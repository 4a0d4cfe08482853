package dev.tristim.client;

import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.BuildProfileRequest;
import dev.tristim.v1.BuildProgress;
import dev.tristim.v1.Color;
import dev.tristim.v1.ColorServiceGrpc.ColorServiceBlockingStub;
import dev.tristim.v1.ConvertColorsRequest;
import dev.tristim.v1.ConvertColorsResponse;
import dev.tristim.v1.ConvertOptions;
import dev.tristim.v1.DescribeLinkRequest;
import dev.tristim.v1.DescribeProfileRequest;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.GetCapabilitiesRequest;
import dev.tristim.v1.GetCapabilitiesResponse;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import dev.tristim.v1.MakeChartRequest;
import dev.tristim.v1.MatchColorsRequest;
import dev.tristim.v1.MatchColorsResponse;
import dev.tristim.v1.PixelFormat;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.Severity;
import dev.tristim.v1.Step;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformResponse;
import dev.tristim.v1.TransformStreamRequest;
import dev.tristim.v1.VerifyPrintRequest;
import dev.tristim.v1.VerifyPrintResponse;
import io.grpc.Channel;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a Tristim service. Any number of threads may share one.
 *
 * <p>A profile given as bytes is sent by its ID first, and in full only if the server lacks it.
 * Calls are spread over the replicas, and repeated if one is lost or full. Calls block. They end
 * early when the thread is interrupted, or when the current {@link io.grpc.Context} is cancelled or
 * passes its deadline.
 */
public final class TristimClient implements AutoCloseable {
  /** Up to this size one unary call is quicker than opening a stream. */
  private static final int UNARY_BYTES = 16 << 10;

  private static final int CLOSE_SECONDS = 5;

  private final Fleet fleet;
  private final @Nullable ManagedChannel ownChannel;

  private TristimClient(Fleet fleet, @Nullable ManagedChannel ownChannel) {
    this.fleet = fleet;
    this.ownChannel = ownChannel;
  }

  /**
   * Connects in plain text, with the default settings.
   *
   * @see Builder#connect
   */
  public static TristimClient connect(String servers) {
    return builder().connect(servers);
  }

  /**
   * Uses the caller's channel, with the default settings.
   *
   * @see Builder#over
   */
  public static TristimClient over(Channel channel) {
    return builder().over(channel);
  }

  /** Returns a builder, for TLS, a token or other time limits. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Converts an image file, in bounded memory. The output appears whole or not at all, and may be
   * the input. Unless the options give a format, the ending of its name does. Show someone the
   * notices of the report.
   *
   * @throws IOException if one of the two files cannot be read or written
   */
  public ConvertedFile convertFile(Path input, Path output, ConvertOptions options)
      throws IOException {
    String ending = output.toString().replaceFirst("(?s).*\\.", "");
    ConvertOptions asked =
        options.getFormat().isEmpty() && ending.matches("(?i)png|jpe?g|tiff?|pdf")
            ? options.toBuilder().setFormat(ending).build()
            : options;
    Path partial = output.resolveSibling(".tristim-" + UUID.randomUUID() + ".partial");
    try {
      ConvertedFile result =
          new Attempts(fleet)
              .repeat(
                  route ->
                      IdsFirst.call(
                          fleet.ids,
                          asked,
                          sent -> fleet.startFile(route).run(sent, input, partial)));
      Files.move(partial, output, StandardCopyOption.ATOMIC_MOVE);
      return result;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Converts a buffer of any size, and logs to {@link System.Logger} the link's warnings, at
   * WARNING, and its notes, at INFO.
   */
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
    if (pixels.length <= UNARY_BYTES && !fleet.limits.areBelow(UNARY_BYTES)) {
      TransformResponse response = transform(link, input, output, pixels);
      if (response != null) {
        onLink.accept(response.getLink());
        return response.getPixels().toByteArray();
      }
    }
    try (PixelStream stream = open(link, input, output)) {
      onLink.accept(stream.info());
      return stream.convert(pixels);
    }
  }

  /** Returns null if the server wants smaller batches. */
  private @Nullable TransformResponse transform(
      Link link, PixelFormat input, PixelFormat output, byte[] pixels) {
    TransformRequest.Builder request =
        TransformRequest.newBuilder()
            .setInputFormat(input)
            .setOutputFormat(output)
            .setPixels(UnsafeByteOperations.unsafeWrap(pixels));
    try {
      return call(link, (stub, sent) -> stub.transform(request.setLink(sent).build()));
    } catch (StatusRuntimeException e) {
      if (fleet.limits.learn(e)) {
        return null;
      }
      throw e;
    }
  }

  /**
   * Compiles a link on the server and opens a stream through it, for {@link java.nio.ByteBuffer}s
   * or for an image that comes in strips. Close it when done.
   */
  public PixelStream open(Link link, PixelFormat input, PixelFormat output) {
    TransformStreamRequest.Builder first =
        TransformStreamRequest.newBuilder().setInputFormat(input).setOutputFormat(output);
    return new PixelStream(new Pipeline(fleet, first.setLink(pinConditions(link)).build()));
  }

  /** Converts a list of colours. The reply holds them in order, and the link's warnings. */
  public ConvertColorsResponse convertColors(Link link, List<Color> colors) {
    ConvertColorsRequest.Builder request = ConvertColorsRequest.newBuilder().addAllColors(colors);
    return call(link, (stub, sent) -> stub.convertColors(request.setLink(sent).build()));
  }

  /**
   * Finds the recipe with which a press prints nearest to each colour. Show someone the notices.
   */
  public MatchColorsResponse matchColors(MatchColorsRequest request) {
    return call(stub -> IdsFirst.call(fleet.ids, request, stub::matchColors));
  }

  /** Compiles a link and says what it does, with its stages and its measured error. */
  public LinkInfo describeLink(Link link, PixelFormat input, PixelFormat output) {
    DescribeLinkRequest.Builder request =
        DescribeLinkRequest.newBuilder().setInputFormat(input).setOutputFormat(output);
    return call(link, (stub, sent) -> stub.describeLink(request.setLink(sent).build())).getLink();
  }

  /**
   * Writes a link as an ICC v4 device link, a CLF file or a .cube file.
   *
   * @param gridPoints the nodes along each axis of a baked table, or 0 for a default
   */
  public ExportedLink exportLink(Link link, FileFormat format, int gridPoints) {
    ExportLinkRequest.Builder request =
        ExportLinkRequest.newBuilder().setFormat(format).setGridPoints(gridPoints);
    return call(
        link, (stub, sent) -> ExportedLink.join(stub.exportLink(request.setLink(sent).build())));
  }

  /** Makes a chart to print and measure. */
  public MadeChart makeChart(MakeChartRequest request) {
    return call(stub -> MadeChart.join(stub.makeChart(request)));
  }

  /**
   * Builds a profile from a measured chart, within the time that is allowed for one reply.
   *
   * @param progress is called on this thread, and starts again if the call is repeated
   */
  public NewProfile buildProfile(BuildProfileRequest request, Consumer<BuildProgress> progress) {
    return call(stub -> NewProfile.join(stub.buildProfile(request), progress));
  }

  /** Judges a measured print. One that fails its tolerances is a reply, and no exception. */
  public VerifyPrintResponse verifyPrint(VerifyPrintRequest request) {
    return call(
        stub ->
            request.hasAgainstProfile()
                ? IdsFirst.call(
                    fleet.ids,
                    request.getAgainstProfile(),
                    sent -> stub.verifyPrint(request.toBuilder().setAgainstProfile(sent).build()))
                : stub.verifyPrint(request));
  }

  /** Says what a profile holds. */
  public ProfileInfo describeProfile(ProfileRef profile) {
    DescribeProfileRequest.Builder request = DescribeProfileRequest.newBuilder();
    return call(stub ->
            IdsFirst.call(
                fleet.ids, profile, sent -> stub.describeProfile(request.setProfile(sent).build())))
        .getProfile();
  }

  /** Returns the file of a built-in or catalogue profile, to embed in an image. */
  public byte[] profileFile(String name) {
    return call(stub -> NamedFile.fetch(stub, name));
  }

  /** Returns the server's version, limits and named profiles. */
  public GetCapabilitiesResponse capabilities() {
    return call(stub -> stub.getCapabilities(GetCapabilitiesRequest.getDefaultInstance()));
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

  /**
   * A resumed stream is checked against the IDs in its LinkInfo, which lists no connection
   * conditions. So those that are named go by ID from the start.
   */
  private Link pinConditions(Link link) {
    Link.Builder pinned = link.toBuilder();
    for (Step.Builder step : pinned.getStepsBuilderList()) {
      if (step.getConnectionConditions().hasName()) {
        step.setConnectionConditions(
            Profiles.id(describeProfile(step.getConnectionConditions()).getId()));
      }
    }
    return pinned.build();
  }

  private <T> T call(Link link, BiFunction<ColorServiceBlockingStub, Link, T> call) {
    return call(stub -> IdsFirst.call(fleet.ids, link, sent -> call.apply(stub, sent)));
  }

  private <T> T call(Function<ColorServiceBlockingStub, T> call) {
    return new Attempts(fleet).repeat(route -> call.apply(fleet.stub(route)));
  }

  private static void logWarnings(LinkInfo link) {
    // The lists run side by side, but an older server sends no notices.
    for (int i = 0; i < link.getWarningsCount(); i++) {
      boolean isNote =
          i < link.getNoticesCount() && link.getNotices(i).getSeverity() == Severity.SEVERITY_NOTE;
      System.getLogger(TristimClient.class.getName())
          .log(isNote ? Level.INFO : Level.WARNING, link.getWarnings(i));
    }
  }

  /** The settings of a client. Certificates and keys are PEM files, which are read at once. */
  public static final class Builder {
    /** Servers refuse pings that come more often than every 10 seconds. */
    private static final int KEEP_ALIVE_SECONDS = 10;

    /** Stands for "no limit", and still fits a long in nanoseconds. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private final Credentials credentials = new Credentials();
    private Duration retryBudget = Duration.ofMinutes(1);
    private Duration replyTimeout = Duration.ofMinutes(2);

    private Builder() {}

    /** Uses TLS, and trusts the authorities that the JVM does. */
    public Builder tls() {
      credentials.tls();
      return this;
    }

    /** Uses TLS, and trusts only the authorities in this file. */
    public Builder trustRoots(Path certificates) throws IOException {
      credentials.trust(certificates);
      return this;
    }

    /** Uses mutual TLS, with this certificate chain and its unencrypted PKCS #8 key. */
    public Builder clientCertificate(Path chain, Path key) throws IOException {
      credentials.identify(chain, key);
      return this;
    }

    /**
     * Sends a bearer token with every call. Without TLS it can be read on the way.
     *
     * @throws IllegalArgumentException if it is not one word of printable ASCII
     */
    public Builder token(String token) {
      credentials.bearer(token);
      return this;
    }

    /**
     * Sets how long to go on retrying, from the first failure since the last answer. The default is
     * a minute, and zero turns retries off.
     */
    public Builder retryBudget(Duration budget) {
      if (budget.isNegative()) {
        throw new IllegalArgumentException("The retry budget is negative: " + budget);
      }
      retryBudget = capped(budget);
      return this;
    }

    /**
     * Sets how long to wait for any one reply, before failing with {@code DEADLINE_EXCEEDED}. The
     * default is two minutes.
     */
    public Builder replyTimeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero()) {
        throw new IllegalArgumentException("The reply timeout is not positive: " + timeout);
      }
      replyTimeout = capped(timeout);
      return this;
    }

    /**
     * Connects to "host:port", or to several separated by commas. Every address of every host is a
     * replica. The first call makes the connections, and soon fails with {@code UNAVAILABLE} if no
     * server is there.
     *
     * @throws IllegalArgumentException if the list is malformed, or a certificate or key unusable
     */
    public TristimClient connect(String servers) {
      ManagedChannel channel =
          Grpc.newChannelBuilder(ReplicaResolver.target(servers), credentials.build())
              .defaultServiceConfig(ReplicaBalancer.serviceConfig())
              .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
              .keepAliveTimeout(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
              // This also ends a connection that is accepted and never answered.
              .keepAliveWithoutCalls(true)
              .build();
      return new TristimClient(new Fleet(channel, retryBudget, replyTimeout), channel);
    }

    /**
     * Uses the caller's channel, with its own balancing and credentials. Closing the client leaves
     * it open.
     *
     * @throws IllegalStateException if TLS or a token has been set here
     */
    public TristimClient over(Channel channel) {
      if (credentials.areSet()) {
        throw new IllegalStateException("Set TLS and the token on the channel, or use connect");
      }
      return new TristimClient(new Fleet(channel, retryBudget, replyTimeout), null);
    }

    private static Duration capped(Duration time) {
      return time.compareTo(LONGEST) > 0 ? LONGEST : time;
    }
  }
}

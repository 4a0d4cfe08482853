package dev.tristim.server;

import static dev.tristim.server.Burdens.assertHealthy;
import static dev.tristim.server.Burdens.await;
import static dev.tristim.server.Burdens.deviceLink;
import static dev.tristim.server.testing.Loopback.SRGB_TO_LAB;
import static dev.tristim.server.testing.Loopback.zeros;
import static dev.tristim.server.testing.Messages.UINT16;
import static dev.tristim.server.testing.Messages.through;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.tristim.server.Burdens.Caller;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.ExportLinkRequest;
import dev.tristim.v1.FileFormat;
import dev.tristim.v1.Link;
import dev.tristim.v1.TransformRequest;
import dev.tristim.v1.TransformStreamRequest;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server with default limits, in a JVM of its own with the memory of a small pod. */
class SmallHeapTest {
  /** Serves until its standard input ends, so it cannot outlive the test. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      try (TristimServer server = TristimServer.builder().port(0).warmUp(false).start()) {
        System.out.println(server.port());
        System.in.readAllBytes();
      }
    }
  }

  private final List<ManagedChannel> channels = new ArrayList<>();

  @AfterEach
  void hangUp() {
    channels.forEach(ManagedChannel::shutdownNow);
  }

  @Test
  @Timeout(240)
  void itOutlivesItsWorstCallers(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:MaxDirectMemorySize=256m",
                "-XX:+ExitOnOutOfMemoryError",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectError(log.toFile())
            .start();
    try {
      String target = "127.0.0.1:" + server.inputReader().readLine();
      for (int i = 0; i < 8; i++) {
        // A window that grew by itself could take in all that the deaf streams leave unread.
        channels.add(
            NettyChannelBuilder.forTarget(target)
                .usePlaintext()
                .flowControlWindow(1 << 20)
                .build());
      }
      fillTheCachesWithPressProfiles();
      sendLargestRequestsAtOnce();
      exportWithFullCaches();
      openStreamsThatNeverRead();

      assertHealthy(channel(0));
      await("a large call fits again", () -> transform(0, largest()).end().getStatus().isOk());
      assertThat(Files.readString(log)).doesNotContain("OutOf", "ERROR", "SEVERE", "Exception");
    } finally {
      server.destroyForcibly();
    }
  }

  private ManagedChannel channel(int index) {
    return channels.get(index % channels.size());
  }

  private Caller<?, ?> transform(int index, TransformRequest request) {
    return new Caller<>(channel(index), ColorServiceGrpc.getTransformMethod())
        .send(request)
        .finish();
  }

  /** Two files of 14 MB, whose tables grow fourfold as floats. */
  private static TransformRequest.Builder pressRequest(int seed) {
    Link.Builder link =
        through(
            deviceLink("CMYK", 4, 33, 3, 2L * seed), deviceLink("CMYK", 4, 33, 3, 2L * seed + 1));
    return TransformRequest.newBuilder().setLink(link).setPixels(zeros(1 << 20));
  }

  private static TransformRequest largest() {
    return TransformRequest.newBuilder()
        .setLink(SRGB_TO_LAB)
        .setOutputFormat(UINT16)
        .setPixels(zeros(15_000_000))
        .build();
  }

  private void fillTheCachesWithPressProfiles() {
    for (int seed = 0; seed < 4; seed++) {
      assertThat(transform(seed, pressRequest(seed).build()).end().getStatus())
          .matches(Status::isOk);
    }
  }

  private void sendLargestRequestsAtOnce() {
    List<TransformRequest> requests =
        Stream.concat(
                IntStream.range(4, 10).mapToObj(seed -> pressRequest(seed).build()),
                Collections.nCopies(12, largest()).stream())
            .toList();
    List<Caller<?, ?>> calls = new ArrayList<>();
    requests.forEach(request -> calls.add(transform(calls.size(), request)));

    List<Status> ends = calls.stream().map(call -> call.end().getStatus()).toList();
    assertThat(ends)
        .extracting(Status::getCode)
        .as("%s", ends)
        .contains(Status.Code.OK)
        .isSubsetOf(Status.Code.OK, Status.Code.RESOURCE_EXHAUSTED, Status.Code.CANCELLED);
  }

  /** The largest table that the default limits let through. */
  private void exportWithFullCaches() {
    ExportLinkRequest request =
        ExportLinkRequest.newBuilder()
            .setLink(through(deviceLink("RGB ", 3, 9, 1, 0)))
            .setFormat(FileFormat.FILE_FORMAT_ICC)
            .setGridPoints(122)
            .build();
    // It needs nearly all the memory, which the calls before it free just after they end.
    await(
        "the export fits",
        () ->
            new Caller<>(channel(0), ColorServiceGrpc.getExportLinkMethod())
                .send(request)
                .finish()
                .end()
                .getStatus()
                .isOk());
  }

  /**
   * The server may shed the streams themselves, and then has room again, so each try has new ones.
   */
  private void openStreamsThatNeverRead() {
    await("a large call is shed", this::shedsBehindDeafStreams);
  }

  private boolean shedsBehindDeafStreams() {
    ByteString pixels = zeros(3 << 18);
    var batch = TransformStreamRequest.newBuilder().setPixels(pixels).build();
    var deaf =
        IntStream.range(0, 100).mapToObj(i -> Burdens.stream(channel(i), SRGB_TO_LAB)).toList();
    for (int i = 0; i < 6; i++) {
      deaf.forEach(stream -> stream.send(batch));
    }
    boolean shed =
        IntStream.range(0, 10).anyMatch(_ -> !transform(0, largest()).end().getStatus().isOk());
    assertHealthy(channel(1));
    deaf.forEach(Caller::cancel);
    return shed;
  }
}

package dev.tristim.loadtest.internal.faults;

import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.client.Links;
import dev.tristim.client.PixelFormats;
import dev.tristim.client.Profiles;
import dev.tristim.client.TristimClient;
import dev.tristim.engine.Profile;
import dev.tristim.loadtest.internal.traffic.GeneratedProfiles;
import dev.tristim.v1.ColorServiceGrpc;
import dev.tristim.v1.Link;
import dev.tristim.v1.Precision;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.TransformStreamRequest;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Opens streams with gRPC alone, and cancels each at a chosen point. */
final class AbandonedStreams {
  /** When a stream is given up. */
  enum Point {
    BEFORE_ANY_REQUEST,
    WHILE_COMPILING,
    WHILE_IDLE,
    MID_REQUEST,
    WHILE_CONVERTING,
    WITH_REPLIES_UNREAD,
    AFTER_THE_LAST_REQUEST
  }

  private static final TransformStreamRequest BATCH = batch(1 << 16);

  /** Larger than a flow-control window, so that it cannot be sent in one go. */
  private static final TransformStreamRequest LARGE_BATCH = batch(3 << 20);

  private static final long STALL_MILLIS = 100;
  private static final int MOST_UNREAD_BATCHES = 200;
  private static final int LONGEST_JITTER_NANOS = 4_000_000;

  private final Channel channel;
  private final ProfileRef press;

  /** Uploads the press that every stream uses. */
  AbandonedStreams(Channel channel) {
    this.channel = channel;
    byte[] file = GeneratedProfiles.press(0);
    TristimClient.over(channel).describeProfile(Profiles.bytes(file));
    press = Profiles.id(Profile.parse(file).id());
  }

  /** Runs a stream up to its point, cancels it, and returns the status with which it ended. */
  Status.Code abandon(int number) throws InterruptedException {
    var call =
        ColorServiceGrpc.newBlockingV2Stub(channel)
            .withDeadlineAfter(Scenario.PATIENCE)
            .transformStream();
    try {
      advance(call, number);
      TimeUnit.NANOSECONDS.sleep(new SplittableRandom(number).nextInt(LONGEST_JITTER_NANOS));
      call.cancel("Abandoned", null);
      while (call.read() != null) {
        // Replies that came before the cancellation.
      }
      return Status.Code.OK;
    } catch (StatusException e) {
      return e.getStatus().getCode();
    }
  }

  private void advance(BlockingClientCall<TransformStreamRequest, ?> call, int number)
      throws InterruptedException, StatusException {
    Point point = Point.values()[number % Point.values().length];
    if (point == Point.BEFORE_ANY_REQUEST) {
      return;
    }
    if (point == Point.WHILE_COMPILING) {
      // A link that no other stream has, and that must be baked.
      ProfileRef camera = Profiles.bytes(GeneratedProfiles.camera(number));
      call.write(
          opening(
              Links.of(camera, press, press, Profiles.named("srgb"))
                  .setPrecision(Precision.PRECISION_DRAFT)));
      return;
    }
    call.write(opening(Links.of(Profiles.named("srgb"), press)));
    call.read();
    switch (point) {
      case MID_REQUEST -> call.write(LARGE_BATCH);
      case WHILE_CONVERTING -> {
        call.write(BATCH);
        call.write(batch(1 << 19));
        call.read();
      }
      case WITH_REPLIES_UNREAD -> writeUntilStalled(call);
      case AFTER_THE_LAST_REQUEST -> {
        // The second reply is never asked for, so the stream cannot end by itself.
        call.write(BATCH);
        call.write(BATCH);
        call.halfClose();
      }
      default -> {}
    }
  }

  private static void writeUntilStalled(BlockingClientCall<TransformStreamRequest, ?> call)
      throws InterruptedException, StatusException {
    try {
      for (int i = 0; i < MOST_UNREAD_BATCHES; i++) {
        call.write(BATCH, STALL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (TimeoutException _) {
      // The server has stopped reading, as it should.
    }
  }

  private static TransformStreamRequest opening(Link.Builder link) {
    return TransformStreamRequest.newBuilder()
        .setLink(link)
        .setInputFormat(PixelFormats.UINT8)
        .setOutputFormat(PixelFormats.UINT8)
        .build();
  }

  private static TransformStreamRequest batch(int pixels) {
    return TransformStreamRequest.newBuilder()
        .setPixels(UnsafeByteOperations.unsafeWrap(new byte[3 * pixels]))
        .build();
  }
}

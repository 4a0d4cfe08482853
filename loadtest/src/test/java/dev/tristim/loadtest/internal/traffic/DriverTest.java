package dev.tristim.loadtest.internal.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.rpc.RetryInfo;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Mix mix = Mix.of("camera,srgb", 3, "16");

  private record Fake(Consumer<Job> work, boolean retries) implements Caller {
    @Override
    public void run(Job job) {
      work.accept(job);
    }

    @Override
    public void close() {}
  }

  @Test
  void chargesAStallToEveryJobThatItDelays() throws Exception {
    AtomicBoolean first = new AtomicBoolean(true);
    Caller stallsOnce = new Fake(_ -> pause(first.getAndSet(false) ? 400 : 0), false);

    Outcome outcome =
        new Driver(mix, stallsOnce, PATIENCE).fixedRate(100, 1, Duration.ofSeconds(1));

    // Job n is due at 10n ms and cannot end before 400 ms. Timed from its start, only one is slow.
    assertThat(outcome.right() + outcome.unsent()).isEqualTo(100);
    assertThat(outcome.latencyMs().p90()).isGreaterThan(280);
  }

  @Test
  void countsJobsThatFindNoRoomAsUnsent() throws Exception {
    Caller outlastsTheRun = new Fake(_ -> awaitDeadline(), false);

    Outcome outcome =
        new Driver(mix, outlastsTheRun, Duration.ofSeconds(2))
            .fixedRate(1000, 3, Duration.ofMillis(50));

    assertThat(outcome.lost() + outcome.unsent()).isEqualTo(50);
    assertThat(outcome.unsent()).isPositive();
    assertThat(outcome.lostByStatus()).containsOnlyKeys("DEADLINE_EXCEEDED");
  }

  @ParameterizedTest
  @CsvSource({"true, false, 1, 0", "true, true, 0, 1", "false, false, 0, 1"})
  void tellsShedJobsFromLostOnes(boolean retryInfo, boolean retries, int shed, int lost)
      throws Exception {
    var status = com.google.rpc.Status.newBuilder().setCode(Status.Code.RESOURCE_EXHAUSTED.value());
    if (retryInfo) {
      status.addDetails(com.google.protobuf.Any.pack(RetryInfo.getDefaultInstance()));
    }
    Consumer<Job> refuse =
        _ -> {
          throw StatusProto.toStatusRuntimeException(status.build());
        };

    Outcome outcome =
        new Driver(mix, new Fake(refuse, retries), PATIENCE).fixedRate(1, 1, Duration.ofMillis(1));

    assertThat(List.of(outcome.shed(), outcome.lost())).containsExactly((long) shed, (long) lost);
  }

  @Test
  void findsRepliesThatAreShortOrBelongElsewhere() throws Exception {
    KnownLink link = mix.next().known;
    KnownLink otherVariant = mix.next().known;
    Job job = new Job(link, Shape.parse("16x2"), 5);

    assertThat(isRight(job, link.expected(6, 16))).isTrue();
    assertThat(isRight(job, link.expected(5, 16))).as("the batch before").isFalse();
    assertThat(isRight(job, link.expected(6, 15))).as("a pixel short").isFalse();
    assertThat(isRight(job, otherVariant.expected(6, 16))).as("another link's").isFalse();
  }

  @Test
  void takesJobsByWeight() {
    Mix weighted = Mix.of("srgb,lab", 1, "3:1 2");

    long small =
        Stream.generate(weighted::next).limit(4000).filter(job -> job.shape.pixels() == 1).count();

    assertThat(small).isBetween(2900L, 3100L);
  }

  private static boolean isRight(Job job, ByteBuffer secondReply) {
    try {
      job.check(1, secondReply);
      return true;
    } catch (WrongReplyException _) {
      return false;
    }
  }

  private static void awaitDeadline() {
    while (!Context.current().isCancelled()) {
      pause(10);
    }
    throw Status.DEADLINE_EXCEEDED.asRuntimeException();
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}

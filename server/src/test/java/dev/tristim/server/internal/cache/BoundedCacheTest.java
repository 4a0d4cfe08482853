package dev.tristim.server.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.tristim.server.internal.metrics.Metrics;
import io.grpc.Context;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  private final BoundedCache<String, String> cache =
      new BoundedCache<>("test", 1 << 20, _ -> 100 << 10, Metrics.NONE);

  @CanIgnoreReturnValue
  private Future<String> loadUntilBlocked(String key, Supplier<String> loader) {
    return loadUntilBlocked(Context.ROOT, key, loader);
  }

  /** Starts a load on its own thread, and returns once that thread waits. */
  private Future<String> loadUntilBlocked(Context call, String key, Supplier<String> loader) {
    FutureTask<String> load = new FutureTask<>(call.wrap(() -> cache.load(key, loader)));
    Thread thread = Thread.ofPlatform().daemon().start(load);
    while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
      Thread.onSpinWait();
    }
    return load;
  }

  @Test
  void callersOfOneKeyShareALoadThatHoldsUpNoOtherKey() throws Exception {
    // The keys have the same hash code, so they would share a lock of the map.
    CompletableFuture<String> slow = new CompletableFuture<>();
    Future<String> first = loadUntilBlocked("Aa", slow::join);
    Future<String> second = loadUntilBlocked("Aa", () -> "made twice");

    assertThat(cache.load("BB", () -> "other")).isEqualTo("other");
    slow.complete("made once");

    assertThat(List.of(first.get(), second.get(), cache.find("Aa"))).containsOnly("made once");
  }

  @Test
  void aFailureReachesThoseWhoWaitAndIsNotKept() {
    CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    Future<String> first =
        loadUntilBlocked(
            "key",
            () -> {
              throw failure.join();
            });
    Future<String> second = loadUntilBlocked("key", () -> "made twice");

    failure.complete(new IllegalStateException("broken"));

    assertThatThrownBy(first::get).cause().isSameAs(failure.join());
    assertThatThrownBy(second::get).cause().isSameAs(failure.join());
    assertThat(cache.load("key", () -> "mended")).isEqualTo("mended");
  }

  @Test
  void aMakerWhoIsCancelledHandsOverToOneWhoWaits() throws Exception {
    CompletableFuture<RuntimeException> stop = new CompletableFuture<>();
    Context.CancellableContext call = Context.ROOT.withCancellation();
    Future<String> first =
        loadUntilBlocked(
            call,
            "key",
            () -> {
              throw stop.join();
            });
    Future<String> second = loadUntilBlocked("key", () -> "made by the second");

    call.cancel(null);
    stop.complete(new IllegalStateException("stopped"));

    assertThatThrownBy(first::get).cause().hasMessage("stopped");
    assertThat(second.get()).isEqualTo("made by the second");
  }

  @Test
  void aWaiterWhoIsCancelledLeavesAtOnceAndAlone() throws Exception {
    CompletableFuture<String> slow = new CompletableFuture<>();
    Context.CancellableContext call = Context.ROOT.withCancellation();
    loadUntilBlocked("key", slow::join);
    Future<String> leaving = loadUntilBlocked(call, "key", () -> "made twice");
    Future<String> staying = loadUntilBlocked("key", () -> "made twice");

    call.cancel(null);

    assertThatThrownBy(leaving::get).cause().hasMessageStartingWith("CANCELLED");
    slow.complete("made once");
    assertThat(staying.get()).isEqualTo("made once");
  }

  @Test
  void holdsNoMoreThanItsBytes() {
    List<String> keys = IntStream.range(0, 100).mapToObj(Integer::toString).toList();

    keys.forEach(key -> assertThat(cache.load(key, () -> key)).isEqualTo(key));

    assertThat(keys.stream().filter(key -> cache.find(key) != null)).hasSizeBetween(1, 10);
  }
}

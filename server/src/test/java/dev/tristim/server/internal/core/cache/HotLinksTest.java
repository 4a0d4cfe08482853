package dev.tristim.server.internal.core.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tristim.engine.PixelFormat;
import dev.tristim.engine.Profile;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Cancellation;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import org.junit.jupiter.api.Test;

class HotLinksTest {
  private static final long CACHE_BYTES = 100 << 20;

  /** Each value is its own weight. */
  private final BoundedCache<Object, Long> cache =
      new BoundedCache<>("links", CACHE_BYTES, bytes -> bytes, Metrics.NONE);

  @Test
  void theCacheGetsBackTheRoomOfAnEvictedLinksTable() throws InterruptedException {
    Profile srgb = Profile.builtIn("srgb");
    Transform transform =
        Transform.compile(
            dev.tristim.engine.Link.of(srgb, srgb), PixelFormat.UINT8, PixelFormat.UINT8);

    try (Workers workers = new Workers(1, Metrics.NONE);
        HotLinks hotLinks = new HotLinks(cache, CACHE_BYTES, workers)) {
      var link =
          new CompiledLink(
              Link.getDefaultInstance(), transform, LinkInfo.getDefaultInstance(), srgb, hotLinks);

      hotLinks.offer(link);
      while (!link.hasTable()) {
        Thread.sleep(20);
      }
      assertThat(keepsHalfOfItsBudget()).isFalse();

      link.evict();
      assertThat(link.hasTable()).isFalse();
      // The room comes back on another thread. The test's time limit ends the wait.
      while (!keepsHalfOfItsBudget()) {
        Thread.sleep(20);
      }
    }
  }

  private boolean keepsHalfOfItsBudget() {
    Object key = new Object();
    cache.load(key, new Cancellation(), () -> CACHE_BYTES / 4);
    cache.load(new Object(), new Cancellation(), () -> CACHE_BYTES / 4);
    return cache.find(key) != null;
  }
}

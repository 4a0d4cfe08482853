package dev.tristim.server.internal.core.cache;

import dev.tristim.engine.Profile;
import dev.tristim.engine.SpectralSpace;
import dev.tristim.engine.Transform;
import dev.tristim.server.internal.core.admission.CallMemory;
import dev.tristim.server.internal.core.admission.SharedMemory;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.work.Cancellation;
import dev.tristim.server.internal.core.work.Slices;
import dev.tristim.server.internal.core.work.Workers;
import dev.tristim.v1.Link;
import dev.tristim.v1.LinkInfo;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A link that is ready to run. Calls can keep it alive after the cache has dropped it, and it then
 * counts once among the bytes in flight.
 */
public final class CompiledLink {
  /** Only the call's own working memory is counted, so a link that needs much gets no helpers. */
  private static final long SHAREABLE_WORKING_BYTES = 2 << 20;

  private final Link source;
  private final Transform transform;
  private final LinkInfo info;
  private final boolean startsAtLutFile;
  private final SpectralSpace.@Nullable Kind spectrumKind;
  private final long retainedBytes;
  private final SharedMemory memory;

  private final HotLinks hotLinks;
  private final AtomicLong plainPixels = new AtomicLong();
  private volatile @Nullable Transform tabulated;
  private volatile long lastUsed;

  private boolean evicted;

  CompiledLink(Link source, Transform transform, LinkInfo info, Profile first, HotLinks hotLinks) {
    this.hotLinks = hotLinks;
    this.source = source;
    this.transform = transform;
    this.info = info;
    startsAtLutFile = first.isLutFile();
    spectrumKind = first.spectralSpace().map(SpectralSpace::kind).orElse(null);

    long variables = source.getStepsList().stream().mapToLong(s -> s.getEnvironmentCount()).sum();
    retainedBytes =
        transform.retainedBytes()
            + info.getSerializedSize()
            + source.getSerializedSize()
            + 128 * variables;
    memory = new SharedMemory(retainedBytes);
  }

  /** Returns its {@linkplain LinkCache#canonical canonical} message. */
  public Link source() {
    return source;
  }

  public Transform transform() {
    return transform;
  }

  /** Converts a batch, with the help of idle workers. The calling thread must hold none. */
  public void convert(
      MemorySegment input,
      MemorySegment output,
      Workers workers,
      Metrics metrics,
      Cancellation cancellation) {
    Slices.run(
        workers,
        cancellation,
        transform.pixelCount(input.byteSize()),
        transform.workingBytes() <= SHAREABLE_WORKING_BYTES,
        (first, count) -> {
          apply(input, output, first, count);
          metrics.pixelsConverted(count);
        });
  }

  /** Converts part of a batch, by the link's table once it has earned one. */
  public void apply(MemorySegment input, MemorySegment output, long firstPixel, long pixels) {
    Transform table = tabulated;
    if (table != null) {
      lastUsed = System.nanoTime();
      table.apply(input, output, firstPixel, pixels);
      return;
    }
    transform.apply(input, output, firstPixel, pixels);
    if (tableBytes() > 0 && plainPixels.addAndGet(pixels) >= HotLinks.PIXELS_TO_EARN_TABLE) {
      plainPixels.set(0);
      if (!isEvicted()) {
        hotLinks.offer(this);
      }
    }
  }

  /** Returns what goes into every reply that uses it. */
  public LinkInfo info() {
    return info;
  }

  /** Returns whether its first step is a CLF or .cube file, whose input can have any range. */
  public boolean startsAtLutFile() {
    return startsAtLutFile;
  }

  /** Returns what the raw spectra that it starts at measure, if it does. */
  public SpectralSpace.@Nullable Kind spectrumKind() {
    return spectrumKind;
  }

  public long retainedBytes() {
    return retainedBytes;
  }

  /** Holds the link until the call ends. */
  void use(CallMemory call) {
    memory.use(call);
  }

  boolean isInUse() {
    return memory.isInUse();
  }

  synchronized void evict() {
    memory.leaveCache();
    evicted = true;
    if (hasTable()) {
      dropTable();
      hotLinks.reclaim();
    }
  }

  private synchronized boolean isEvicted() {
    return evicted;
  }

  long tableBytes() {
    return transform.tabulationBytes();
  }

  boolean hasTable() {
    return tabulated != null;
  }

  synchronized void setTable(Transform table) {
    lastUsed = System.nanoTime();
    tabulated = evicted ? null : table;
  }

  void dropTable() {
    tabulated = null;
  }

  long idleNanos() {
    return System.nanoTime() - lastUsed;
  }
}

package dev.tristim.server.internal.admission;

import io.netty.buffer.PooledByteBufAllocator;
import io.netty.util.internal.PlatformDependent;

/** The direct memory of every server in this process. gRPC does not show its own allocator. */
public final class NetworkBuffers {
  /** Chunks of 2 MiB, as gRPC chooses. */
  private static final int CHUNK_ORDER = 8;

  static final PooledByteBufAllocator ALLOCATOR =
      new PooledByteBufAllocator(
          true,
          PooledByteBufAllocator.defaultNumHeapArena(),
          // Each arena keeps some chunks for good, so their number follows the memory.
          Math.clamp(limit() >> 25, 1, Math.max(1, PooledByteBufAllocator.defaultNumDirectArena())),
          PooledByteBufAllocator.defaultPageSize(),
          CHUNK_ORDER,
          PooledByteBufAllocator.defaultSmallCacheSize(),
          PooledByteBufAllocator.defaultNormalCacheSize(),
          false);

  private NetworkBuffers() {}

  /** Returns the JVM's limit on direct memory. */
  public static long limit() {
    return PlatformDependent.maxDirectMemory();
  }

  /**
   * Returns whether what is left must be kept for replies and small calls. gRPC keeps each read's
   * whole buffer, so an upload takes about twice its size. The buffers of one that was just refused
   * are freed a moment after its count, and going by them alone would shed all the others too.
   */
  static boolean haveNoRoomForUploads(long bytesInFlight) {
    return areFull() || Math.min(used(), 2 * bytesInFlight) > limit() / 8 * 5;
  }

  static boolean areFull() {
    return used() > limit() / 8 * 7;
  }

  static long used() {
    return ALLOCATOR.metric().usedDirectMemory();
  }
}

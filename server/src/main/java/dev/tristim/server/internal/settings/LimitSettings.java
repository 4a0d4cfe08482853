package dev.tristim.server.internal.settings;

import java.time.Duration;
import java.util.List;

/**
 * What one call may ask for, and what all calls together may hold. Sizes that are not given are
 * then fitted to the memory and to each other by {@link MemoryPlan}.
 */
public final class LimitSettings {
  static final long MIB = 1 << 20;
  static final long LEAST_IN_FLIGHT = 16 * MIB;
  static final long LARGEST_MESSAGE = 1 << 30;

  public static final Setting<Long> MAX_REQUEST_BYTES =
      messageSize(
          "max-request-bytes", 128, "The size of one request, with its inline profiles", "half");

  public static final Setting<Long> MAX_PROFILE_BYTES =
      messageSize("max-profile-bytes", 64, "The size of one profile or LUT file", "a quarter");

  public static final Setting<Long> MAX_BATCH_BYTES =
      messageSize("max-batch-bytes", 64, "The size of the pixels in one request", "an eighth");

  public static final Setting<Long> MAX_REPLY_BYTES =
      messageSize("max-reply-bytes", 64, "The size of the pixels in one response", "a quarter");

  /** NOT_FOUND must be able to list two IDs for every step within the 8 KiB of its trailers. */
  public static final Setting<Integer> MAX_STEPS =
      new Setting<>(
          "max-steps", "COUNT", Syntax.count(1, 16), 16, "The steps in a link. Default: 16.");

  public static final Setting<Integer> MAX_COLORS =
      new Setting<>(
          "max-colors",
          "COUNT",
          Syntax.count(1, 1 << 24),
          1 << 18,
          "The colours in one ConvertColors or MatchColors call. Default: one for each KiB of"
              + " max-bytes-in-flight, up to 262144.");

  public static final Setting<Integer> MAX_CHANNELS =
      new Setting<>(
          "max-channels",
          "COUNT",
          Syntax.count(1, 65535),
          4096,
          "The colour channels at either end of a link. Default: 4096.");

  public static final Setting<Duration> MAX_COMPILE_TIME =
      new Setting<>(
          "max-compile-time",
          "TIME",
          Syntax.duration(Duration.ofMillis(1)),
          Duration.ofSeconds(30),
          "The worker time for compiling, measuring or exporting one link. Default: 30s.");

  public static final Setting<Integer> MAX_STREAMS =
      new Setting<>(
          "max-streams",
          "COUNT",
          Syntax.count(1, 1 << 16),
          1024,
          "The calls of any kind that may be open at once. Default: two for each MiB of"
              + " max-bytes-in-flight, up to 1024.");

  public static final Setting<Long> MAX_BYTES_IN_FLIGHT =
      new Setting<>(
          "max-bytes-in-flight",
          "SIZE",
          Syntax.size(LEAST_IN_FLIGHT, Long.MAX_VALUE),
          Runtime.getRuntime().maxMemory() / 4,
          "The memory that all open calls may hold. Default: a quarter of the heap, or half of the"
              + " direct memory if that is less.");

  public static final Setting<Duration> MAX_MEMORY_WAIT =
      new Setting<>(
          "max-memory-wait",
          "TIME",
          Syntax.duration(Duration.ZERO),
          Duration.ofSeconds(30),
          "How long a call may wait for memory that older calls hold. Default: 30s.");

  public static final Setting<Integer> MAX_CONNECTIONS =
      new Setting<>(
          "max-connections",
          "COUNT",
          Syntax.count(1, 1 << 20),
          1 << 15,
          "The connections to the gRPC port. Default: 32 for each MiB of max-bytes-in-flight, up to 32768.");

  public static final Setting<Integer> MAX_HEALTH_WATCHES =
      new Setting<>(
          "max-health-watches",
          "COUNT",
          Syntax.count(1, 1 << 21),
          1 << 21,
          "The health watches that may be open at once. Default: twice max-connections.");

  public static final Setting<Long> LINK_CACHE_BYTES =
      new Setting<>(
          "link-cache-bytes",
          "SIZE",
          Syntax.size(0, Long.MAX_VALUE),
          Runtime.getRuntime().maxMemory() / 4,
          "The memory for compiled links. Default: a quarter of the heap.");

  public static final Setting<Integer> WORKERS =
      new Setting<>(
          "workers",
          "COUNT",
          Syntax.count(1, 4096),
          Runtime.getRuntime().availableProcessors(),
          "The threads that may do colour work at once. Default: the number of processors.");

  public static final Setting<Duration> IDLE_TIMEOUT =
      new Setting<>(
          "idle-timeout",
          "TIME",
          Syntax.duration(Duration.ofMillis(100)),
          Duration.ofMinutes(1),
          "How long a call may wait for its caller, or a connection have no call. Default: 1m.");

  static final List<Setting<?>> ALL =
      List.of(
          MAX_REQUEST_BYTES,
          MAX_PROFILE_BYTES,
          MAX_BATCH_BYTES,
          MAX_REPLY_BYTES,
          MAX_STEPS,
          MAX_COLORS,
          MAX_CHANNELS,
          MAX_COMPILE_TIME,
          MAX_STREAMS,
          MAX_BYTES_IN_FLIGHT,
          MAX_MEMORY_WAIT,
          MAX_CONNECTIONS,
          MAX_HEALTH_WATCHES,
          LINK_CACHE_BYTES,
          WORKERS,
          IDLE_TIMEOUT);

  private LimitSettings() {}

  private static Setting<Long> messageSize(String name, int mebibytes, String what, String share) {
    return new Setting<>(
        name,
        "SIZE",
        Syntax.size(1024, LARGEST_MESSAGE),
        mebibytes * MIB,
        what + ". Default: " + share + " of max-bytes-in-flight, up to " + mebibytes + "MiB.");
  }
}

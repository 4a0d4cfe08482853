package dev.tristim.server.internal.settings;

import java.util.List;

/** What one call may ask for, and what all calls together may hold. */
public final class LimitSettings {
  public static final Setting<Long> MAX_PROFILE_BYTES =
      new Setting<>(
          "max-profile-bytes",
          "SIZE",
          Syntax.size(1024, 1 << 30),
          64L << 20,
          "The size of one profile or LUT file. Default: 64MiB.");

  public static final Setting<Long> LINK_CACHE_BYTES =
      new Setting<>(
          "link-cache-bytes",
          "SIZE",
          Syntax.size(0, Long.MAX_VALUE),
          Runtime.getRuntime().maxMemory() / 4,
          "The memory for compiled links. Default: a quarter of the heap.");

  static final List<Setting<?>> ALL = List.of(MAX_PROFILE_BYTES, LINK_CACHE_BYTES);

  private LimitSettings() {}
}

package dev.tristim.server.internal.settings;

import java.util.List;

/** Where profiles come from and where they are kept. */
public final class ProfileSettings {
  public static final Setting<Long> PROFILE_CACHE_BYTES =
      new Setting<>(
          "profile-cache-bytes",
          "SIZE",
          Syntax.size(0, Long.MAX_VALUE),
          Runtime.getRuntime().maxMemory() / 8,
          "The memory for parsed profiles. Default: an eighth of the heap.");

  static final List<Setting<?>> ALL = List.of(PROFILE_CACHE_BYTES);

  private ProfileSettings() {}
}

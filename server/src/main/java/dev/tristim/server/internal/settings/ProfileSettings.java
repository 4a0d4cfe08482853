package dev.tristim.server.internal.settings;

import java.nio.file.Path;
import java.time.Duration;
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

  public static final Setting<Path> PROFILES =
      new Setting<>(
          "profiles",
          "DIR",
          Syntax.path(),
          null,
          "A folder of profiles and LUT files that callers can ask for by name. It is only read.");

  public static final Setting<StoreAddress> STORE =
      new Setting<>(
          "store",
          "STORE",
          StoreAddress::parse,
          new StoreAddress.Memory(),
          "Where replicas share uploads: a folder, or redis[s]://[user:password@]host[:port][/db]. Default: memory, which shares nothing.");

  public static final Setting<Path> STORE_PASSWORD_FILE =
      new Setting<>(
          "store-password-file",
          "FILE",
          Syntax.path(),
          null,
          "The password for Redis. It is read again for each new connection.");

  public static final Setting<Path> STORE_CA =
      new Setting<>(
          "store-ca",
          "FILE",
          Syntax.path(),
          null,
          "The authorities, in PEM, to trust for rediss://. Default: those of the JVM.");

  public static final Setting<Duration> STORE_TTL =
      new Setting<>(
          "store-ttl",
          "TIME",
          Syntax.duration(Duration.ofSeconds(1)),
          Duration.ofDays(30),
          "How long the store keeps an upload that nobody uses. Default: 30d.");

  public static final Setting<Long> STORE_BYTES =
      new Setting<>(
          "store-bytes",
          "SIZE",
          Syntax.size(1 << 16, Long.MAX_VALUE),
          10L << 30,
          "The size past which a folder store drops the uploads that were used longest ago. Default: 10GiB.");

  public static final Setting<Duration> STORE_TIMEOUT =
      new Setting<>(
          "store-timeout",
          "TIME",
          Syntax.duration(Duration.ofMillis(10)),
          Duration.ofSeconds(1),
          "How long to wait for the store before going on without it. Large files get longer. Default: 1s.");

  static final List<Setting<?>> ALL =
      List.of(
          PROFILES,
          PROFILE_CACHE_BYTES,
          STORE,
          STORE_PASSWORD_FILE,
          STORE_CA,
          STORE_TTL,
          STORE_BYTES,
          STORE_TIMEOUT);

  private ProfileSettings() {}
}

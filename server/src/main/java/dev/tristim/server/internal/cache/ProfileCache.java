package dev.tristim.server.internal.cache;

import com.google.protobuf.ByteString;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.Profile;
import dev.tristim.server.internal.contract.Failures;
import dev.tristim.server.internal.contract.FromEngine;
import dev.tristim.server.internal.contract.ToEngine;
import dev.tristim.server.internal.metrics.Metrics;
import dev.tristim.server.internal.settings.LimitSettings;
import dev.tristim.server.internal.settings.ProfileSettings;
import dev.tristim.server.internal.settings.Settings;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The profiles that this server knows: the built-ins, and the uploads that it has room for. */
public final class ProfileCache implements AutoCloseable {
  private final BuiltIns builtIns = new BuiltIns();
  private final Map<String, ProfileInfo> listings = new ConcurrentHashMap<>();
  private final BoundedCache<String, Profile> uploads;
  private final long maxFileBytes;

  private ProfileCache(long maxBytes, long maxFileBytes, Metrics metrics) {
    this.maxFileBytes = maxFileBytes;
    uploads = new BoundedCache<>("profiles", maxBytes, Profile::retainedBytes, metrics);
  }

  public static ProfileCache open(Settings settings, Metrics metrics) throws IOException {
    return new ProfileCache(
        settings.get(ProfileSettings.PROFILE_CACHE_BYTES),
        settings.get(LimitSettings.MAX_PROFILE_BYTES),
        metrics);
  }

  @Override
  public void close() {}

  /** Stores a file and describes it. */
  public ProfileInfo put(ByteString file) {
    return describe(store(file, "data"), "data");
  }

  /** Describes a profile, and stores it if it is inline. */
  public ProfileInfo describe(ProfileRef reference) {
    ToEngine.check(reference, "profile");
    CallProfiles profiles = new CallProfiles(this);
    ProfileRef byId = profiles.identify(reference, "profile");
    return describe(profiles.resolve().apply(byId), "profile");
  }

  private ProfileInfo describe(Profile profile, String field) {
    try {
      return FromEngine.profileInfo(profile, builtIns.nameOf(profile.id()).orElse(""));
    } catch (ColorException e) {
      throw Failures.invalidProfile(field, e);
    }
  }

  /** Lists the profiles that have names, without their headers and tags. */
  public List<ProfileInfo> list() {
    return builtIns.names().stream()
        .map(name -> listings.computeIfAbsent(name, this::listing))
        .toList();
  }

  private ProfileInfo listing(String name) {
    return FromEngine.profileInfo(named(name), name).toBuilder().clearHeader().clearTags().build();
  }

  Profile named(String name) {
    return builtIns.named(name);
  }

  Optional<Profile> find(String id) {
    return Optional.ofNullable(uploads.find(id)).or(() -> builtIns.nameOf(id).map(this::named));
  }

  Profile store(ByteString file, String field) {
    if (file.size() > maxFileBytes) {
      throw Failures.limitExceeded(
          "max_profile_bytes", maxFileBytes, "The size of " + field, file.size());
    }
    String id = sha256(file);
    Profile known = uploads.find(id);
    try {
      return known != null ? known : uploads.load(id, () -> Profile.parse(file.toByteArray()));
    } catch (ColorException e) {
      throw Failures.invalidProfile(field, e);
    }
  }

  private static String sha256(ByteString file) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    digest.update(file.asReadOnlyByteBuffer());
    return HexFormat.of().formatHex(digest.digest());
  }
}

package dev.tristim.server.internal.core.cache;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.protobuf.ByteString;
import dev.tristim.engine.ColorException;
import dev.tristim.engine.Profile;
import dev.tristim.job.ProfileNames;
import dev.tristim.server.internal.core.catalogue.Catalogue;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.FromEngine;
import dev.tristim.server.internal.core.contract.Sha256;
import dev.tristim.server.internal.core.contract.ToEngine;
import dev.tristim.server.internal.core.metrics.Metrics;
import dev.tristim.server.internal.core.store.ProfileStore;
import dev.tristim.server.internal.core.work.Cancellation;
import dev.tristim.server.internal.settings.LimitSettings;
import dev.tristim.server.internal.settings.ProfileSettings;
import dev.tristim.server.internal.settings.Settings;
import dev.tristim.server.internal.settings.StoreAddress;
import dev.tristim.v1.ProfileInfo;
import dev.tristim.v1.ProfileRef;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * The profiles that this server knows: the built-ins, the catalogue, and uploads. Files of the
 * catalogue and the store share one budget of memory with the uploads.
 */
public final class ProfileCache implements AutoCloseable {
  private static final int MAX_SUGGESTED_NAMES = 100;

  private final BuiltIns builtIns = new BuiltIns();
  private final Catalogue catalogue;
  private final ProfileStore store;
  private final BoundedCache<String, Profile> parsed;
  private final long maxFileBytes;

  /** What an upload may weigh, where only the cache can keep it. */
  private final long maxUploadBytes;

  /** Callers who miss the same large file wait for one copy, and do not each read their own. */
  private final LoadingCache<String, Lock> fetching =
      Caffeine.newBuilder().weakValues().executor(Runnable::run).build(_ -> new ReentrantLock());

  private ProfileCache(Settings settings, Metrics metrics) throws IOException {
    maxFileBytes = settings.get(LimitSettings.MAX_PROFILE_BYTES);
    long maxBytes = settings.get(ProfileSettings.PROFILE_CACHE_BYTES);
    parsed = new BoundedCache<>("profiles", maxBytes, Profile::retainedBytes, metrics);
    boolean keepsUploads =
        maxBytes > 0 && settings.get(ProfileSettings.STORE) instanceof StoreAddress.Memory;
    maxUploadBytes = keepsUploads ? maxBytes : Long.MAX_VALUE;
    catalogue = Catalogue.open(settings);
    store = ProfileStore.open(settings, metrics);
  }

  public static ProfileCache open(Settings settings, Metrics metrics) throws IOException {
    return new ProfileCache(settings, metrics);
  }

  @Override
  public void close() {
    store.close();
  }

  /** Stores a file, for the other replicas too, and describes it. */
  public ProfileInfo put(ByteString file, Cancellation cancellation) {
    Profile profile = parse(file, "data", Room.HELD, cancellation);
    if (parsed.weigh(profile) > maxUploadBytes) {
      throw Failures.limitExceeded(
          "profile_cache_bytes",
          maxUploadBytes,
          "The memory that the file needs",
          parsed.weigh(profile));
    }
    ProfileInfo info = describe(profile, nameOf(profile.id()), "data");
    store.put(profile.id(), file);
    return info;
  }

  /** Describes a profile, and stores it if it is inline. */
  public ProfileInfo describe(ProfileRef reference, Cancellation cancellation) {
    Profile profile = resolve(reference, cancellation);
    String name = reference.getName();
    // Files with the same bytes have several names, and the caller's is the one to give back.
    if (!isBuiltIn(name)) {
      name =
          catalogue
              .named(name, "profile.name")
              .map(ProfileInfo::getName)
              .orElseGet(() -> nameOf(profile.id()));
    }
    return describe(profile, name, "profile");
  }

  /** Returns the profile of a request's field "profile". */
  Profile resolve(ProfileRef reference, Cancellation cancellation) {
    ToEngine.check(reference, "profile");
    CallProfiles profiles = new CallProfiles(this, Room.HELD, cancellation);
    ProfileRef byId = profiles.identify(reference, "profile");
    return profiles.resolve().apply(byId);
  }

  /** Lists the profiles that have names, without their headers and tags. */
  public List<ProfileInfo> list() {
    return Stream.concat(
            builtIns.list().stream().filter(listing -> isBuiltIn(listing.getName())),
            catalogue.list().stream())
        .toList();
  }

  /** Returns the ID that a name stands for now, without loading a catalogue file. */
  String idOf(String name, String field) {
    if (isBuiltIn(name)) {
      return Profile.builtIn(name).id();
    }
    return catalogue
        .named(name, field)
        .orElseThrow(() -> Failures.unknownName(name, someNames()))
        .getId();
  }

  /** Returns the profile for a result of {@link #idOf}. */
  Profile named(String id, String name, Cancellation cancellation) {
    if (ProfileNames.isReserved(name)) {
      return Profile.builtIn(name);
    }
    // NOT_FOUND would ask for a file that the caller never had; this one asks for a retry.
    return find(id, cancellation)
        .orElseThrow(
            () ->
                Failures.overloaded(
                    "The catalogue file " + Failures.quote(name) + " is being replaced"));
  }

  Optional<Profile> find(String id, Cancellation cancellation) {
    return Optional.ofNullable(parsed.find(id))
        .or(() -> builtIns.nameOf(id).map(Profile::builtIn))
        .or(() -> fetch(id, cancellation));
  }

  /** Notes that a call named this ID, though a cached link may spare it the profile. */
  void used(String id) {
    store.used(id);
  }

  Profile inline(ByteString file, String field, Room room, Cancellation cancellation) {
    Profile profile = parse(file, field, room, cancellation);
    store.offer(profile.id(), file);
    return profile;
  }

  /** Reads outside the cache's loading, or a caller who brought the file could share a miss. */
  private Optional<Profile> fetch(String id, Cancellation cancellation) {
    Lock lock = fetching.get(id);
    boolean waited = !lock.tryLock();
    if (waited) {
      lock.lock();
    }
    try {
      Profile theirs = waited ? parsed.find(id) : null;
      if (theirs != null) {
        return Optional.of(theirs);
      }
      return catalogue
          .read(id)
          .or(() -> store.get(id))
          .map(file -> parsed.load(id, cancellation, () -> Profile.parse(file)));
    } catch (ColorException _) {
      // Another version stored it. The upload that follows NOT_FOUND is told what is wrong.
      return Optional.empty();
    } finally {
      lock.unlock();
    }
  }

  private Profile parse(ByteString file, String field, Room room, Cancellation cancellation) {
    if (file.size() > maxFileBytes) {
      throw Failures.limitExceeded(
          "max_profile_bytes", maxFileBytes, "The size of " + field, file.size());
    }
    String id = Sha256.of(file.asReadOnlyByteBuffer());
    Profile known = parsed.find(id);
    try {
      return known != null
          ? known
          : room.during(
              file.size(),
              () -> parsed.load(id, cancellation, () -> Profile.parse(file.toByteArray())));
    } catch (ColorException e) {
      throw Failures.invalidProfile(field, e);
    }
  }

  private boolean isBuiltIn(String name) {
    return ProfileNames.isReserved(name) || (builtIns.has(name) && !catalogue.has(name));
  }

  private String nameOf(String id) {
    return builtIns.nameOf(id).filter(this::isBuiltIn).or(() -> catalogue.nameOf(id)).orElse("");
  }

  private List<String> someNames() {
    Stream<String> files = catalogue.list().stream().map(file -> Failures.quote(file.getName()));
    return Stream.concat(Profile.builtInNames().stream(), files.limit(MAX_SUGGESTED_NAMES))
        .toList();
  }

  private static ProfileInfo describe(Profile profile, String name, String field) {
    try {
      return FromEngine.profileInfo(profile, name);
    } catch (ColorException e) {
      throw Failures.invalidProfile(field, e);
    }
  }
}

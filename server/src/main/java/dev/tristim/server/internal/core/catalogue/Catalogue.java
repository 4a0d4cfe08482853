package dev.tristim.server.internal.core.catalogue;

import static java.util.stream.Collectors.joining;

import dev.tristim.engine.ColorException;
import dev.tristim.server.internal.core.catalogue.CatalogueFile.Broken;
import dev.tristim.server.internal.core.catalogue.CatalogueFile.Usable;
import dev.tristim.server.internal.core.contract.Failures;
import dev.tristim.server.internal.core.contract.Sha256;
import dev.tristim.server.internal.settings.LimitSettings;
import dev.tristim.server.internal.settings.ProfileSettings;
import dev.tristim.server.internal.settings.Settings;
import dev.tristim.v1.ProfileInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The files of --profiles. A name is only ever a key in the index, so it cannot reach the file
 * system. It leads to a SHA-256, so no cache can give an old file's colours for a new one.
 */
public final class Catalogue {
  private static final Index EMPTY = new Index(List.of());

  private final @Nullable FolderWatch watch;
  private final int maxFileBytes;

  private Catalogue(@Nullable FolderWatch watch, int maxFileBytes) {
    this.watch = watch;
    this.maxFileBytes = maxFileBytes;
  }

  /** Reads the files, one at a time. With no folder set, the catalogue is empty. */
  public static Catalogue open(Settings settings) throws IOException {
    int maxFileBytes = Math.toIntExact(settings.get(LimitSettings.MAX_PROFILE_BYTES));
    Path folder = settings.find(ProfileSettings.PROFILES).orElse(null);
    if (folder == null) {
      return new Catalogue(null, maxFileBytes);
    }
    if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
      throw new IOException(
          "Cannot use " + ProfileSettings.PROFILES + ": " + folder + " is not a readable folder");
    }
    return new Catalogue(new FolderWatch(folder, maxFileBytes), maxFileBytes);
  }

  /** Returns the listing for a file name or header ID. Fails if it is broken or ambiguous. */
  public Optional<ProfileInfo> named(String name, String field) {
    List<CatalogueFile> files = index().named(name);
    if (watch != null && files.stream().anyMatch(CatalogueFile::hasChanged)) {
      files = watch.current().named(name);
    }
    List<ProfileInfo> listings = files.stream().map(file -> listing(file, field)).toList();
    if (listings.stream().map(ProfileInfo::getId).distinct().count() > 1) {
      throw Failures.invalidField(
          field,
          "is ambiguous: these catalogue files differ, but all answer to it: "
              + files.stream().map(file -> Failures.quote(file.name())).collect(joining(", ")));
    }
    return listings.stream().findFirst();
  }

  /** Returns whether a file, usable or not, answers to a name. */
  public boolean has(String name) {
    return !index().named(name).isEmpty();
  }

  /** Returns the name of a file with this SHA-256. */
  public Optional<String> nameOf(String id) {
    return index().withSha256(id).stream().map(CatalogueFile::name).findFirst();
  }

  /** Returns the bytes with this SHA-256, if a file still holds them. */
  public Optional<byte[]> read(String id) {
    for (CatalogueFile file : index().withSha256(id)) {
      try {
        byte[] bytes = CatalogueFile.read(file.path(), maxFileBytes);
        if (Sha256.of(bytes).equals(id)) {
          return Optional.of(bytes);
        }
      } catch (IOException _) {
        // Gone or unreadable, which is as good as changed.
      }
      if (watch != null) {
        watch.distrust(file);
      }
    }
    return Optional.empty();
  }

  /** Lists the usable files in the order of their names, in well under 4 MB. */
  public List<ProfileInfo> list() {
    return index().listings();
  }

  private Index index() {
    return watch == null ? EMPTY : watch.recent();
  }

  private static ProfileInfo listing(CatalogueFile file, String field) {
    if (file.content() instanceof Broken broken) {
      String message =
          "the catalogue file " + Failures.quote(file.name()) + " is unusable: " + broken.problem();
      throw Failures.invalidProfile(
          field, new ColorException(ColorException.Kind.INVALID, message));
    }
    return ((Usable) file.content()).listing();
  }
}

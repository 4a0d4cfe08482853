package dev.tristim.loadtest.internal.lcms;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.tristim.engine.Intent;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The system's Little CMS. Profiles go in and out as the bytes of their files. */
public final class LittleCms {
  /** The flags of a transform. With none, Little CMS runs as most programs call it. */
  public enum Flag {
    /** Runs every stage instead of one table baked from them. */
    NO_OPTIMIZE(0x0100),
    /** Maps the source's black to the destination's. */
    BLACK_POINT_COMPENSATION(0x2000),
    /** Copies alpha and extra channels, which are otherwise skipped. */
    COPY_ALPHA(0x04000000);

    private final int bit;

    Flag(int bit) {
      this.bit = bit;
    }
  }

  private static final int MAJOR_VERSION_OFFSET = 8;

  private final NativeLibrary library;

  LittleCms(String fileName) {
    library = new NativeLibrary(fileName);
  }

  /**
   * Loads the library.
   *
   * @throws LcmsException if it is not installed
   */
  public static LittleCms load() {
    // Only a Linux development package has the name without a version.
    String name = System.mapLibraryName("lcms2");
    return new LittleCms(name.endsWith(".so") ? name + ".2" : name);
  }

  /** Returns the version, such as "2.14". */
  public String version() {
    int encoded = library.callForInt("cmsGetEncodedCMMversion");
    return String.format(Locale.ROOT, "%d.%d", encoded / 1000, encoded % 1000 / 10);
  }

  /** Returns Little CMS's own sRGB profile. */
  public byte[] srgbProfile() {
    return saveAndClose(library.callForHandle("cmsCreate_sRGBProfile"));
  }

  /** Returns Little CMS's own Lab profile, which neither clips nor compensates unasked. */
  public byte[] labProfile() {
    return asVersion2(
        saveAndClose(library.callForHandle("cmsCreateLab4Profile", MemorySegment.NULL)));
  }

  /** Returns Little CMS's own XYZ profile, which neither clips nor compensates unasked. */
  public byte[] xyzProfile() {
    return asVersion2(saveAndClose(library.callForHandle("cmsCreateXYZProfile")));
  }

  /**
   * Links a chain of profiles.
   *
   * @throws LcmsException if Little CMS refuses a profile, the chain or a format
   */
  public LcmsTransform link(
      List<byte[]> files, Intent intent, LcmsFormat input, LcmsFormat output, Set<Flag> flags) {
    List<MemorySegment> profiles = new ArrayList<>();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment array = arena.allocate(ADDRESS, files.size());
      for (byte[] file : files) {
        MemorySegment profile =
            library.callForHandle(
                "cmsOpenProfileFromMem", arena.allocateFrom(JAVA_BYTE, file), file.length);
        array.setAtIndex(ADDRESS, profiles.size(), profile);
        profiles.add(profile);
      }
      MemorySegment transform =
          library.callForHandle(
              "cmsCreateMultiprofileTransform",
              array,
              profiles.size(),
              input.code(),
              output.code(),
              code(intent),
              flags.stream().mapToInt(flag -> flag.bit).sum());
      return new LcmsTransform(library, transform, input, output);
    } finally {
      profiles.forEach(profile -> library.call("cmsCloseProfile", profile));
    }
  }

  /**
   * Changes only the header. Little CMS compensates every perceptual link into a version 4 profile,
   * and the tables of a true version 2 one would clip.
   */
  private static byte[] asVersion2(byte[] file) {
    file[MAJOR_VERSION_OFFSET] = 2;
    return file;
  }

  private byte[] saveAndClose(MemorySegment profile) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment size = arena.allocate(JAVA_INT);
      save(profile, MemorySegment.NULL, size);
      MemorySegment file = arena.allocate(size.get(JAVA_INT, 0));
      save(profile, file, size);
      return file.toArray(JAVA_BYTE);
    } finally {
      library.call("cmsCloseProfile", profile);
    }
  }

  /** With a null destination, only sets the size. */
  private void save(MemorySegment profile, MemorySegment destination, MemorySegment size) {
    if (library.callForInt("cmsSaveProfileToMem", profile, destination, size) == 0) {
      throw new LcmsException("Little CMS failed to write one of its own profiles");
    }
  }

  private static int code(Intent intent) {
    return switch (intent) {
      case PERCEPTUAL -> 0;
      case RELATIVE_COLORIMETRIC -> 1;
      case SATURATION -> 2;
      case ABSOLUTE_COLORIMETRIC -> 3;
    };
  }
}

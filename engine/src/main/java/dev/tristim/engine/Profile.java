package dev.tristim.engine;

import java.util.List;

/** A parsed profile. Two profiles are equal when their bytes are. */
public final class Profile {
  private Profile() {}

  /**
   * Parses a file, whose format is told from its content. The bytes are copied. Tags are read when
   * a link needs them, so a file that parses can still fail in {@link Transform#compile}.
   *
   * @throws ColorException if the file is not a profile
   */
  public static Profile parse(byte[] file) {
    throw new UnsupportedOperationException();
  }

  /**
   * Returns a built-in profile.
   *
   * @throws ColorException if the name is not among {@link #builtInNames}
   */
  public static Profile builtIn(String name) {
    throw new UnsupportedOperationException();
  }

  /** Returns the names of the built-in profiles. */
  public static List<String> builtInNames() {
    throw new UnsupportedOperationException();
  }

  /** Returns the SHA-256 of the file, in lower-case hexadecimal. */
  public String id() {
    throw new UnsupportedOperationException();
  }

  /** Returns a copy of the file. */
  public byte[] bytes() {
    throw new UnsupportedOperationException();
  }

  /** Returns about how much heap this object holds, for caches. It never changes. */
  public long retainedBytes() {
    throw new UnsupportedOperationException();
  }

  /** Reads every tag and says what the profile holds. This can take as long as compiling a link. */
  public ProfileDescription describe() {
    throw new UnsupportedOperationException();
  }
}

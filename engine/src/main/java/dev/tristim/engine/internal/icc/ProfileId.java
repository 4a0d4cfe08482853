package dev.tristim.engine.internal.icc;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Digests;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/** The MD5 that an ICC header may carry (ICC.2 7.2.20). */
public final class ProfileId {
  public static final int OFFSET = 84;
  static final int LENGTH = 16;

  private ProfileId() {}

  /** Hashes the first bytes of a file, with the flags, the intent and the ID itself as zeros. */
  public static String compute(byte[] file, int size) {
    byte[] blanked = Arrays.copyOf(file, size);
    Arrays.fill(blanked, 44, 48, (byte) 0);
    Arrays.fill(blanked, 64, 68, (byte) 0);
    Arrays.fill(blanked, OFFSET, OFFSET + LENGTH, (byte) 0);
    return Digests.md5(blanked);
  }

  /** Returns the ID in the header, unless it is all zeros. */
  static Optional<String> stored(Block file) {
    return Optional.of(HexFormat.of().formatHex(file.bytes(OFFSET, LENGTH)))
        .filter(id -> !id.matches("0+"));
  }
}

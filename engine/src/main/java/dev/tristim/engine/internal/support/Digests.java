package dev.tristim.engine.internal.support;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Hashes, in lower-case hexadecimal. */
public final class Digests {
  private Digests() {}

  public static String sha256(byte[] data) {
    return digest("SHA-256", data);
  }

  public static String md5(byte[] data) {
    return digest("MD5", data);
  }

  private static String digest(String algorithm, byte[] data) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(data));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(algorithm + " is missing from this JDK", e);
    }
  }
}

package dev.tristim.client;

import com.google.protobuf.ByteString;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.WeakHashMap;

/** Remembers the ID of each file in use, since hashing a press profile outlasts a small call. */
final class ProfileIds {
  private final Map<ByteString, String> known = Collections.synchronizedMap(new WeakHashMap<>());

  String of(ByteString file) {
    String id = known.get(file);
    if (id == null) {
      id = sha256(file);
      known.put(file, id);
    }
    return id;
  }

  private static String sha256(ByteString file) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      file.asReadOnlyByteBufferList().forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform must have SHA-256", e);
    }
  }
}

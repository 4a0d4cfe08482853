package dev.tristim.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tristim.v1.ProfileRef;
import dev.tristim.v1.SpectralSpace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Makes references to profiles. Keep and reuse a reference that holds a file: a client hashes it
 * only once, and sends the bytes only to a server that lacks them.
 */
public final class Profiles {
  private Profiles() {}

  /** Refers to a profile that the server knows by name, such as "srgb" or "lab". */
  public static ProfileRef named(String name) {
    return ProfileRef.newBuilder().setName(name).build();
  }

  /** Reads a profile from a file. */
  public static ProfileRef file(Path file) throws IOException {
    ByteString data = UnsafeByteOperations.unsafeWrap(Files.readAllBytes(file));
    return ProfileRef.newBuilder().setData(data).build();
  }

  /** Copies the bytes of a profile, such as one embedded in an image. */
  public static ProfileRef bytes(byte[] file) {
    return ProfileRef.newBuilder().setData(ByteString.copyFrom(file)).build();
  }

  /** Refers to a profile by its SHA-256. A server that lacks it answers {@code NOT_FOUND}. */
  public static ProfileRef id(String id) {
    return ProfileRef.newBuilder().setId(id).build();
  }

  /** Refers to raw spectra, or to an illuminant and observer as connection conditions. */
  public static ProfileRef spectral(SpectralSpace space) {
    return ProfileRef.newBuilder().setSpectral(space).build();
  }
}

package dev.tristim.engine.internal.builtin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The built-in presses, which are files that the script press/make-built-ins has made. */
public final class Presses {
  public static final List<String> NAMES = List.of("fogra39", "fogra29", "gracol2006", "swop2006");

  private Presses() {}

  static byte[] read(String name) {
    try (InputStream file =
        Objects.requireNonNull(Presses.class.getResourceAsStream(name + ".icc"), name)) {
      return file.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package dev.tristim.engine.internal.lut.clf;

import java.util.Map;

/** How much a file may ask for. */
final class Limits {
  static final int NODES = 256;
  static final int LUT1D_ENTRIES = 1 << 20;
  static final int LUT3D_GRID_POINTS = 129;

  /** In all the arrays of a file together. */
  static final int VALUES = 1 << 24;

  static final int NUMBER_LENGTH = 400;
  static final int NESTING = 32;
  static final int ELEMENTS = 10_000;

  /** Checking a signature takes a tree of the file, with a node for each of these. */
  static final int SIGNED_COMMENTS = 200_000;

  /** The JDK reads a serial number in a time that grows with the square of its length. */
  static final int SIGNATURE_TEXT = 1 << 17;

  /** The largest of FIPS 186-4. The JDK bounds the other kinds of key itself. */
  static final int DSA_KEY_BITS = 3072;

  // Text past these is left out of the description. It does not stop the file from being used.
  static final int FIELD_LENGTH = 4096;
  static final int PATH_LENGTH = 256;
  static final int FIELDS = 2000;
  static final int FIELD_TEXT = 1 << 17;

  /**
   * For the JDK's parsers. They count every escaped character against their limits on entities,
   * which guard nothing where no entity can be declared.
   */
  static final Map<String, String> PARSER =
      Map.of("jdk.xml.maxGeneralEntitySizeLimit", "0", "jdk.xml.totalEntitySizeLimit", "0");

  private Limits() {}
}

package dev.tristim.files.internal.pdf.color;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A colour space as the file states it. Equal ones may be taken for each other, so they serve as
 * keys.
 */
public interface Space {
  /** Returns the number of components. A pattern space has those of its base, or none. */
  int components();

  /** Returns the colour that setting this space selects (8.6.8). */
  float[] initial();

  /** Returns the least and the most of each component in turn. */
  float[] range();

  boolean isPattern();

  /** Returns the base of an indexed space, or that of a pattern space for uncoloured patterns. */
  @Nullable Space base();

  /** Returns the colour in its base that an index selects. Other spaces return what they get. */
  default float[] lookUp(float[] color) {
    return color;
  }

  /** Returns whether this is DeviceCMYK itself, with no default space in its place. */
  boolean isDeviceCmyk();

  /** Returns a name for reports, such as "DeviceRGB", "ICCBased RGB" or "Indexed DeviceRGB". */
  String label();

  /** Returns the names of its spot colours, without process inks, All and None. */
  List<String> spots();
}

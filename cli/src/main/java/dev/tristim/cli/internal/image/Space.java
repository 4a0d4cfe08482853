package dev.tristim.cli.internal.image;

/**
 * The colour channels of a pixel.
 *
 * @param name the ICC signature without padding, such as "RGB" or "7CLR"
 */
public record Space(String name, int channels) {
  public static final Space GRAY = new Space("GRAY", 1);
  public static final Space RGB = new Space("RGB", 3);
  public static final Space CMYK = new Space("CMYK", 4);
  public static final Space LAB = new Space("Lab", 3);

  /** Returns the space of inks other than the four process inks. */
  public static Space inks(int count) {
    return new Space("%XCLR".formatted(count), count);
  }

  /** Returns whether samples are amounts of ink, so that zero is white. */
  public boolean isInk() {
    return equals(CMYK) || equals(inks(channels));
  }

  @Override
  public String toString() {
    return equals(GRAY) ? "grey" : equals(inks(channels)) ? channels + "-ink" : name;
  }
}

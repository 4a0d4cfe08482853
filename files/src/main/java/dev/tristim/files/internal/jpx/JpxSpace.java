package dev.tristim.files.internal.jpx;

/** The colour space that a JPEG 2000 image states for the samples that the reader gives. */
public enum JpxSpace {
  /** None, as in a bare codestream. */
  UNSTATED(0),
  /** One that is not understood, or that does not fit the channels. */
  UNKNOWN(0),
  /** sRGB, or sYCC, which the reader turns into it. */
  SRGB(3),
  /** Grey with the tone curve of sRGB. */
  GRAY(1),
  /** Inks of no particular press, in which 0 is none. */
  CMYK(4),
  /** CIELAB under D50, whose ranges {@link JpxReader#labRanges} gives. */
  LAB(3),
  /** That of {@link JpxReader#profile}. */
  ICC(0);

  private final int colors;

  JpxSpace(int colors) {
    this.colors = colors;
  }

  /** Returns the number of colours, or 0 if this alone does not tell. */
  int colors() {
    return colors;
  }
}

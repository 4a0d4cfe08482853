package dev.tristim.engine;

/** How a profile maps colours to and from its device. */
public enum Intent {
  /** Compresses the gamut so that pictures keep their look. */
  PERCEPTUAL,
  /** Keeps the colours that the device can make, with white mapped to white. */
  RELATIVE_COLORIMETRIC,
  /** Keeps colours vivid, at the cost of hue and lightness. */
  SATURATION,
  /** Keeps the colours that the device can make, including the colour of the paper. */
  ABSOLUTE_COLORIMETRIC
}

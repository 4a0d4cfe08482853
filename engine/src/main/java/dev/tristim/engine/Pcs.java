package dev.tristim.engine;

/** Which of an iccMAX profile's connection spaces a step uses. */
public enum Pcs {
  /** Spectral where the profile has it and the link can use it, else colorimetric. */
  AUTOMATIC,
  /** XYZ or Lab. */
  COLORIMETRIC,
  /** Spectra. */
  SPECTRAL
}

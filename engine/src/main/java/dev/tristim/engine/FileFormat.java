package dev.tristim.engine;

/** The kind of file that a profile was read from. */
public enum FileFormat {
  /** An ICC profile. */
  ICC,
  /** Common LUT Format. */
  CLF,
  /** An Iridas or Resolve .cube file. */
  CUBE
}

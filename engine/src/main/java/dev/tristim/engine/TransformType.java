package dev.tristim.engine;

/** Which of an iccMAX profile's kinds of transform a step uses (ICC.2 K.2.5). */
public enum TransformType {
  /** Colour, or what the profile's class implies. */
  DEFAULT,
  /** Device values to multiplex channels. */
  MULTIPLEX,
  /** The profile's own function of four angles and a colour. */
  BRDF_DIRECT,
  /** A standard reflectance model with the profile's parameters, evaluated for four angles. */
  BRDF_PARAMETERS,
  /** The colour of a display from two angles and a position. */
  DIRECTIONAL
}

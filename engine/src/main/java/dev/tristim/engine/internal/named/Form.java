package dev.tristim.engine.internal.named;

import dev.tristim.engine.internal.stage.Space;

/** The ways in which a profile can give a named colour. */
public enum Form {
  DEVICE("device values"),
  COLORIMETRIC("colorimetric values"),
  SPECTRAL("spectrum"),
  OVER_BLACK("spectrum over black"),
  OVER_GRAY("spectrum over grey");

  private final String description;

  Form(String description) {
    this.description = description;
  }

  /** Returns the form that holds the values of a connection space. */
  public static Form of(Space connectionSpace) {
    return connectionSpace.isColorimetric() ? COLORIMETRIC : SPECTRAL;
  }

  String description() {
    return description;
  }
}

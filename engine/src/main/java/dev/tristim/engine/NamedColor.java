package dev.tristim.engine;

/** A colour of a named-colour profile, to give to {@link Transform#convert}. */
public final class NamedColor {
  private final String name;
  private final double tint;
  private final Overprint overprint;
  private final double[] geometry;

  private NamedColor(String name, double tint, Overprint overprint, double[] geometry) {
    this.name = name;
    this.tint = tint;
    this.overprint = overprint;
    this.geometry = geometry;
  }

  /** Returns the solid colour on the bare substrate. */
  public static NamedColor of(String name) {
    return new NamedColor(name, 1, Overprint.NONE, new double[0]);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the tint, from 0 for no ink to 1 for the solid. */
  public double tint() {
    return tint;
  }

  /** Returns this colour at another tint. */
  public NamedColor withTint(double tint) {
    return new NamedColor(name, tint, overprint, geometry);
  }

  /** Returns what the colour is printed over. */
  public Overprint overprint() {
    return overprint;
  }

  /** Returns this colour printed over another medium. */
  public NamedColor withOverprint(Overprint overprint) {
    return new NamedColor(name, tint, overprint, geometry);
  }

  /** Returns the angles, or the angles and the position, which are none unless they were given. */
  public double[] geometry() {
    return geometry.clone();
  }

  /** Returns this colour with the four leading channels of a BRDF or directional link. */
  public NamedColor withGeometry(double... geometry) {
    return new NamedColor(name, tint, overprint, geometry.clone());
  }
}

package dev.tristim.engine;

/** A colour of a named-colour profile, to give to {@link Transform#convert}. */
public final class NamedColor {
  private final String name;
  private final double tint;
  private final Overprint overprint;

  private NamedColor(String name, double tint, Overprint overprint) {
    this.name = name;
    this.tint = tint;
    this.overprint = overprint;
  }

  /** Returns the solid colour on the bare substrate. */
  public static NamedColor of(String name) {
    return new NamedColor(name, 1, Overprint.NONE);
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
    return new NamedColor(name, tint, overprint);
  }

  /** Returns what the colour is printed over. */
  public Overprint overprint() {
    return overprint;
  }

  /** Returns this colour printed over another medium. */
  public NamedColor withOverprint(Overprint overprint) {
    return new NamedColor(name, tint, overprint);
  }
}

package dev.tristim.engine.internal.icc;

import java.util.Arrays;
import java.util.Optional;

/** What kind of thing a profile describes. */
public enum ProfileClass {
  INPUT("scnr", "input"),
  DISPLAY("mntr", "display"),
  OUTPUT("prtr", "output"),
  LINK("link", "link"),
  COLOR_SPACE("spac", "colorspace"),
  ABSTRACT("abst", "abstract"),
  NAMED("nmcl", "named"),
  ENCODING("cenc", "encoding"),
  MULTIPLEX_IDENTIFICATION("mid ", "multiplex-identification"),
  MULTIPLEX_LINK("mlnk", "multiplex-link"),
  MULTIPLEX_VISUALIZATION("mvis", "multiplex-visualization");

  private final String signature;
  private final String label;

  ProfileClass(String signature, String label) {
    this.signature = signature;
    this.label = label;
  }

  static Optional<ProfileClass> of(String signature) {
    return Arrays.stream(values()).filter(value -> value.signature.equals(signature)).findFirst();
  }

  public String signature() {
    return signature;
  }

  public String label() {
    return label;
  }

  /** Returns whether the profile only runs forward, whatever it receives. */
  public boolean isOneWay() {
    return this == LINK || this == ABSTRACT || this == MULTIPLEX_IDENTIFICATION || takesMultiplex();
  }

  public boolean takesMultiplex() {
    return this == MULTIPLEX_LINK || this == MULTIPLEX_VISUALIZATION;
  }
}

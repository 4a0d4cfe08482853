package dev.tristim.engine.internal.icc.describe;

import java.util.List;

/** The enumerations of ICC.2, in words. */
final class Codes {
  static final Codes OBSERVER = new Codes("custom or unknown", "CIE 1931", "CIE 1964");
  static final Codes GEOMETRY = new Codes("unknown", "0:45 or 45:0", "0:d or d:0");
  static final Codes CONDITION = new Codes("unknown", "M0", "M1", "M2", "M3");
  static final Codes BACKING = new Codes("unknown", "white", "black", "the medium itself");
  static final Codes IMAGE_FORMAT = new Codes("PNG", "TIFF");
  static final Codes YES_OR_NO = new Codes("no", "yes");
  static final Codes INTENT =
      new Codes("perceptual", "relative colorimetric", "saturation", "absolute colorimetric");

  /** Table 60. */
  static final Codes ILLUMINANT =
      new Codes(
          ("custom or unknown,D50,D65,D93,F2,D55,A,E,F8,black body,daylight,B,C,"
                  + "F1,F3,F4,F5,F6,F7,F9,F10,F11,F12")
              .split(",", -1));

  private final List<String> labels;

  private Codes(String... labels) {
    this.labels = List.of(labels);
  }

  /** Adds a code to a node as a field with its number and its words, and returns the words. */
  String show(Node node, String field, long code) {
    String label = code < labels.size() ? labels.get((int) code) : "code " + code;
    node.labelled(field, label, (double) code);
    return label;
  }
}

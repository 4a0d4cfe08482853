package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Text;
import java.util.List;

/** Shows the tag types that say how colours were measured, or are to be viewed. */
final class ConditionTypes {
  private ConditionTypes() {}

  static void measurement(Block tag, Node node) {
    String observer = Codes.OBSERVER.show(node, "observer", tag.u32(8));
    node.numbers("backing", tag.s15Fixed16s(12, 3));
    String geometry = Codes.GEOMETRY.show(node, "geometry", tag.u32(24));
    Encoding.U16_FIXED16.show(node, "flare", tag, 28, 1);
    String illuminant = Codes.ILLUMINANT.show(node, "illuminant", tag.u32(32));
    Codes.CONDITION.show(node, "condition", tag.size() < 40 ? 0 : tag.u32(36));
    node.summary(
        () -> "illuminant " + illuminant + ", observer " + observer + ", geometry " + geometry);
  }

  static void viewing(Block tag, Node node) {
    node.numbers("illuminant XYZ", tag.s15Fixed16s(8, 3));
    node.numbers("surround XYZ", tag.s15Fixed16s(20, 3));
    String illuminant = Codes.ILLUMINANT.show(node, "illuminant", tag.u32(32));
    node.summary(
        () -> "illuminant " + illuminant + " at " + Text.number(tag.s15Fixed16(12)) + " cd/m2");
  }

  /** Files end with float32Numbers, where Table 69 has XYZNumbers. */
  static void spectralViewing(Block tag, Node node) {
    String observer = Codes.OBSERVER.show(node, "observer", tag.u32(8));
    HeaderFields.range(node, "observer range", tag, 12);
    int at = 20;
    for (String function : List.of("x-bar", "y-bar", "z-bar")) {
      at = Encoding.FLOAT32.show(node, function, tag, at, tag.u16(16));
    }
    String illuminant = Codes.ILLUMINANT.show(node, "illuminant", tag.u32(at));
    Encoding.FLOAT32.show(node, "colour temperature", tag, at + 4, 1);
    HeaderFields.range(node, "illuminant range", tag, at + 8);
    at = Encoding.FLOAT32.show(node, "illuminant spectrum", tag, at + 16, tag.u16(at + 12));
    at = Encoding.FLOAT32.show(node, "illuminant XYZ", tag, at, 3);
    Encoding.FLOAT32.show(node, "surround XYZ", tag, at, 3);
    node.summary(() -> "illuminant " + illuminant + ", observer " + observer);
  }

  /** The type in which iccDEV gives the range of spectra when the header has none. */
  static void spectralData(Block tag, Node node) {
    node.text("space", HeaderFields.space(tag, 8));
    String range = HeaderFields.range(node, "spectral range", tag, 12);
    HeaderFields.range(node, "bi-spectral range", tag, 18);
    node.summary(() -> range);
  }
}

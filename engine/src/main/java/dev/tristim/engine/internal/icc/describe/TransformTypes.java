package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Errors;
import dev.tristim.engine.internal.support.Text;

/** Outlines curves, tables and processing elements. Their large arrays are not shown. */
final class TransformTypes {
  private TransformTypes() {}

  static void sampledCurve(Block tag, Node node) {
    long count = tag.u32(8);
    if (count == 1) {
      double gamma = tag.u16(12) / 256.0;
      node.numbers("gamma", gamma);
      node.summary(() -> "gamma " + Text.number(gamma));
    } else {
      Encoding.UINT16.show(node, "values", tag, 12, count);
      node.summary(() -> count == 0 ? "identity" : "curve of " + count + " points");
    }
  }

  static void parametricCurve(Block tag, Node node) {
    int function = tag.u16(8);
    node.numbers("function", function);
    Encoding.S15_FIXED16.show(node, "parameters", tag, 12, Math.max(1, (tag.size() - 12) / 4));
    node.summary(() -> "parametric curve of type " + function);
  }

  static void segmentedCurve(Block tag, Node node) {
    int segments = tag.u16(8);
    node.numbers("segments", segments);
    Encoding.FLOAT32.show(node, "break points", tag, 12, Math.max(0, segments - 1));
    node.summary(() -> "curve of " + segments + (segments == 1 ? " segment" : " segments"));
  }

  static void lut(Block tag, Node node) {
    channels(node, tag.u8(8), tag.u8(9));
    if (tag.signature(0).startsWith("mft")) {
      node.numbers("grid points", tag.u8(8), _ -> tag.u8(10));
      Encoding.S15_FIXED16.show(node, "matrix", tag, 12, 9);
    } else if (tag.u32(24) != 0) {
      Encoding.UINT8.show(node, "grid points", tag.from(tag.u32(24)), 0, Math.min(16, tag.u8(8)));
    }
  }

  /** Gives a child for each element. */
  static void elements(Block tag, Node node) {
    channels(node, tag.u16(8), tag.u16(10));
    long count = tag.u32(12);
    tag.require(16, 8 * count, "a list of " + count + " elements");
    for (int i = 0; i < count; i++) {
      int position = 16 + 8 * i;
      String name = "element " + (i + 1);
      Node child = node.child("", name);
      Errors.runIn(
          name,
          () -> {
            Block element = tag.positioned(position);
            child.identify(element);
            channels(child, element.u16(8), element.u16(10));
          });
    }
  }

  private static void channels(Node node, int inputs, int outputs) {
    node.summary(() -> inputs + " to " + outputs + " channels");
    node.numbers("input channels", inputs);
    node.numbers("output channels", outputs);
  }
}

package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.support.Errors;
import java.util.List;

/** Shows the tag types that describe a device's signal, colorants and surface. */
final class DeviceTypes {
  private static final int NAME_BYTES = 32;
  private static final int COLORANT_BYTES = NAME_BYTES + 6;

  private DeviceTypes() {}

  static void codePoints(Block tag, Node node) {
    node.numbers("colour primaries", tag.u8(8));
    node.numbers("transfer characteristics", tag.u8(9));
    node.numbers("matrix coefficients", tag.u8(10));
    Codes.YES_OR_NO.show(node, "full range", tag.u8(11));
    node.summary(() -> tag.u8(8) + "-" + tag.u8(9) + "-" + tag.u8(10) + "-" + tag.u8(11));
  }

  static void chromaticities(Block tag, Node node) {
    int count = 2 * tag.u16(8);
    node.numbers("colorant type", tag.u16(10));
    Encoding.U16_FIXED16.show(node, "xy", tag, 12, count);
    node.summary(() -> Encoding.U16_FIXED16.preview(tag, 12, count));
  }

  static void colorantOrder(Block tag, Node node) {
    Encoding.UINT8.show(node, "order", tag, 12, tag.u32(8));
    node.summary(() -> Encoding.UINT8.preview(tag, 12, (int) tag.u32(8)));
  }

  /** Gives a field for each colorant, with its PCS value. */
  static void colorantTable(Block tag, Node node) {
    List<String> names = ChannelNames.ofColorantTable(tag);
    node.summary(() -> String.join(", ", names));
    for (int i = 0; i < names.size(); i++) {
      Encoding.UINT16.show(node, names.get(i), tag, 12 + COLORANT_BYTES * i + NAME_BYTES, 3);
    }
  }

  /** The namedColor2Type of ICC.1. */
  static void namedColors(Block tag, Node node) {
    long count = tag.u32(12);
    long deviceChannels = tag.u32(16);
    if (deviceChannels > 0xffff) {
      throw Errors.invalid("its colours have %d device channels", deviceChannels);
    }
    int recordSize = COLORANT_BYTES + 2 * (int) deviceChannels;
    tag.require(84, count * recordSize, "a list of " + count + " colours");
    node.summary(() -> count + (count == 1 ? " colour" : " colours"));
    node.numbers("vendor flags", (double) tag.u32(8));
    node.text("prefix", name(tag, 20));
    node.text("suffix", name(tag, 52));
    for (int i = 0; i < count && node.isKept(); i++) {
      int record = 84 + i * recordSize;
      Node color = node.child("", name(tag, record));
      int end = Encoding.UINT16.show(color, "PCS values", tag, record + NAME_BYTES, 3);
      Encoding.UINT16.show(color, "device values", tag, end, deviceChannels);
    }
  }

  private static String name(Block tag, int offset) {
    return TextReader.eightBit(tag.bytes(offset, NAME_BYTES));
  }

  /**
   * Apple's private type, which most calibrated displays carry. Other forms of it are passed by.
   */
  static void videoCardGamma(Block tag, Node node) {
    if (tag.size() >= 48 && tag.u32(8) == 1) {
      Encoding.S15_FIXED16.show(node, "gamma, minimum and maximum", tag, 12, 9);
      node.summary(() -> "calibration by formula");
    } else if (tag.size() >= 18 && tag.u32(8) == 0) {
      node.numbers("channels", tag.u16(12));
      node.numbers("entries", tag.u16(14));
      Encoding encoding = tag.u16(16) == 1 ? Encoding.UINT8 : Encoding.UINT16;
      long count = (long) tag.u16(12) * tag.u16(14);
      encoding.show(node, "values", tag, 18, Math.min(count, (tag.size() - 18) / encoding.bytes()));
      node.summary(() -> "calibration curves of " + tag.u16(14) + " entries");
    }
  }

  /** A height or a normal map. The image is handed on as it is stored, and never decoded. */
  static void surfaceImage(Block tag, Node node) {
    boolean heights = tag.signature(0).equals("ehim");
    Codes.YES_OR_NO.show(node, "seamless", tag.u32(8));
    String format = Codes.IMAGE_FORMAT.show(node, "format", tag.u32(12));
    Block image =
        tag.from(heights ? Encoding.FLOAT32.show(node, "height range in metres", tag, 16, 2) : 16);
    node.summary(
        () -> (heights ? "height" : "normal") + " map, " + format + ", " + image.size() + " bytes");
    node.data("image", image);
  }
}

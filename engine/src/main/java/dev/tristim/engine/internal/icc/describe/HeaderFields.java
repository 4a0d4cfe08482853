package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.support.Text;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Shows the header (ICC.2 Table 12), and the kinds of value that it shares with tags. */
final class HeaderFields {
  private HeaderFields() {}

  static void read(Block file, Node node) {
    node.numbers("size", (double) file.u32(0));
    node.text("preferred CMM", signature(file, 4));
    node.text("version", version(file));
    node.text("class", signature(file, 12));
    node.text("data space", space(file, 16));
    node.text("PCS", space(file, 20));
    node.text("created", date(file, 24));
    node.text("platform", signature(file, 40));
    node.numbers("flags", (double) file.u32(44));
    node.text("manufacturer", signature(file, 48));
    node.text("model", signature(file, 52));
    node.text("attributes", hex(file, 56, 8));
    Codes.INTENT.show(node, "rendering intent", file.u32(64));
    node.numbers("illuminant", file.s15Fixed16s(68, 3));
    node.text("creator", signature(file, 80));
    node.text("profile ID", hex(file, 84, 16));
    if (file.u8(8) == 5) {
      node.text("sub-version", file.u8(10) + "." + file.u8(11));
      node.text("spectral PCS", space(file, 100));
      range(node, "spectral range", file, 104);
      range(node, "bi-spectral range", file, 110);
      node.text("multiplex space", space(file, 116));
      node.text("sub-class", signature(file, 120));
    }
  }

  static String version(Block file) {
    return file.u8(8) + "." + (file.u8(9) >> 4) + "." + (file.u8(9) & 15);
  }

  /** Returns a signature without its padding, or in hexadecimal if it is not text. */
  static String signature(Block data, int offset) {
    String signature = data.signature(offset);
    return signature.matches("\\p{Print}*\\x00*") ? signature.trim() : hex(data, offset, 4);
  }

  /** Returns a space's signature, which may be two letters and a count, as in "rs0024". */
  static String space(Block data, int offset) {
    String letters = data.signature(offset).substring(0, 2);
    return List.of("nc", "mc", "rs", "ts", "es", "bs", "sm").contains(letters)
        ? letters + hex(data, offset + 2, 2).toUpperCase(Locale.ROOT)
        : signature(data, offset);
  }

  static String hex(Block data, int offset, int length) {
    return HexFormat.of().formatHex(data.bytes(offset, length));
  }

  /** Returns a dateTimeNumber in the form of ISO 8601, or nothing if it is not set. */
  static String date(Block data, int offset) {
    Object[] parts = IntStream.range(0, 6).mapToObj(i -> data.u16(offset + 2 * i)).toArray();
    return data.u16(offset) == 0
        ? ""
        : String.format(Locale.ROOT, "%04d-%02d-%02dT%02d:%02d:%02dZ", parts);
  }

  /** Adds a spectralRange as its start, end and steps, and returns it in words. */
  static String range(Node node, String field, Block data, int offset) {
    double start = Encoding.FLOAT16.at(data, offset);
    double end = Encoding.FLOAT16.at(data, offset + 2);
    int steps = data.u16(offset + 4);
    String words =
        steps == 0
            ? ""
            : Text.number(start) + " to " + Text.number(end) + " nm in " + steps + " bands";
    node.labelled(field, words, start, end, steps);
    return words;
  }
}

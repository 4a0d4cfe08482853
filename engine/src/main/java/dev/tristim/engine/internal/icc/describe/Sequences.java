package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.TextReader;
import java.util.List;

/** Shows the ICC.1 types that list the profiles from which a device link was made. */
final class Sequences {
  private static final int FIXED_FIELDS = 20;

  private Sequences() {}

  static void descriptions(Block tag, Node node) {
    long count = summarize(tag, node);
    int at = 12;
    for (long i = 1; i <= count; i++) {
      Node profile = node.child("", "profile " + i);
      at = textAt(tag, at + FIXED_FIELDS) - FIXED_FIELDS;
      profile.text("manufacturer", HeaderFields.signature(tag, at));
      profile.text("model", HeaderFields.signature(tag, at + 4));
      profile.text("attributes", HeaderFields.hex(tag, at + 8, 8));
      profile.text("technology", HeaderFields.signature(tag, at + 16));
      at += FIXED_FIELDS;
      for (String field : List.of("manufacturer description", "model description")) {
        at = textAt(tag, at);
        Block text = tag.from(at);
        String words = TextReader.read(text);
        profile.text(field, words);
        at += (int) Math.min(storedSize(text), text.size());
      }
    }
  }

  static void identifiers(Block tag, Node node) {
    long count = summarize(tag, node);
    for (int i = 0; i < count; i++) {
      Block entry = tag.positioned(12 + 8 * i);
      Node profile = node.child("", "profile " + (i + 1));
      profile.text("profile ID", HeaderFields.hex(entry, 0, 16));
      profile.text("description", TextReader.read(entry.from(16)));
    }
  }

  private static long summarize(Block tag, Node node) {
    long count = tag.u32(8);
    node.summary(() -> count + (count == 1 ? " profile" : " profiles"));
    return count;
  }

  /** Some writers pad each text to four bytes, and some do not. */
  private static int textAt(Block tag, int offset) {
    return List.of("desc", "mluc").contains(tag.signature(offset))
        ? offset
        : NumberTypes.aligned(offset);
  }

  /** The texts follow each other with no size of their own. */
  private static long storedSize(Block text) {
    if (text.expectType("desc", "mluc").equals("desc")) {
      // ASCII, then a language, a count and UTF-16, then 70 bytes for the Macintosh.
      int unicodeAt = 12 + (int) text.u32(8);
      return text.size() < unicodeAt + 8
          ? text.size()
          : unicodeAt + 8 + 2 * text.u32(unicodeAt + 4) + 70;
    }
    long end = 16;
    for (int i = 0; i < text.u32(8); i++) {
      Block record = text.slice(16 + i * text.u32(12), 12);
      end = Math.max(end, Math.max(28 + i * text.u32(12), record.u32(8) + record.u32(4)));
    }
    return end;
  }
}

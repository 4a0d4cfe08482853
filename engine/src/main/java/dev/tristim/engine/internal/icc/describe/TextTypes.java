package dev.tristim.engine.internal.icc.describe;

import dev.tristim.engine.internal.icc.tag.Block;
import dev.tristim.engine.internal.icc.tag.TextReader;
import dev.tristim.engine.internal.support.Errors;
import java.io.ByteArrayOutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Shows the tag types that hold text. */
final class TextTypes {
  private static final int COMPRESSED_DATA = 1 << 16;

  private TextTypes() {}

  static void plain(Block tag, Node node) {
    if (tag.signature(0).equals("desc")) {
      tag.require(12, tag.u32(8), "the content");
    }
    tag.require(0, 8, "the type");
    if (node.isKept()) {
      show(TextReader.read(tag), node);
    }
  }

  private static void show(String text, Node node) {
    node.summary(() -> text);
    node.text("text", text);
  }

  /** Gives a field for each translation, named as in "en-US". */
  static void localized(Block tag, Node node) {
    String preferred = TextReader.read(tag);
    node.summary(() -> preferred);
    for (int i = 0; i < tag.u32(8); i++) {
      int record = 16 + i * (int) tag.u32(12);
      Block text = tag.slice(tag.u32(record + 8), tag.u32(record + 4));
      if (node.isKept()) {
        String code = tag.signature(record);
        String country = code.substring(2).trim();
        node.text(
            code.substring(0, 2).trim() + (country.isEmpty() ? "" : "-" + country),
            TextReader.utf16(text));
      }
    }
  }

  static void signature(Block tag, Node node) {
    show(HeaderFields.signature(tag, 8), node);
  }

  static void date(Block tag, Node node) {
    show(HeaderFields.date(tag, 8), node);
  }

  /** Besides the flags of 10.2.4, iccDEV writes 2 for UTF-8 and sets bit 16 for compression. */
  static void data(Block tag, Node node) {
    long flags = tag.u32(8);
    Block content = tag.from(12);
    node.numbers("flags", (double) flags);
    if (flags == 0 || flags == 2) {
      if (node.isKept()) {
        show(TextReader.eightBit(content.bytes(0, content.size())), node);
      }
    } else if (flags == COMPRESSED_DATA || flags == (COMPRESSED_DATA | 2)) {
      zipped(content, node);
    } else {
      node.summary(() -> content.size() + " bytes of binary data");
      node.data("data", content);
    }
  }

  static void dictionary(Block tag, Node node) {
    long count = tag.u32(8);
    long recordSize = tag.u32(12);
    if (count > 0 && recordSize != 16 && recordSize != 24 && recordSize != 32) {
      throw Errors.invalid("its records take %d bytes each, not 16, 24 or 32", recordSize);
    }
    tag.require(16, count * recordSize, "a list of " + count + " entries");
    node.summary(() -> count + (count == 1 ? " entry" : " entries"));
    for (int i = 0; i < count; i++) {
      int record = 16 + i * (int) recordSize;
      String key = dictionaryString(tag, record);
      node.text(key, dictionaryString(tag, record + 8));
      for (int at = 16; at < recordSize; at += 8) {
        if (tag.u32(record + at) != 0 && tag.u32(record + at + 4) != 0) {
          String role = at == 16 ? "display name of " : "display value of ";
          TagTree.decode(tag.positioned(record + at), node.child("", role + key));
        }
      }
    }
  }

  private static String dictionaryString(Block tag, int position) {
    return tag.u32(position) == 0 ? "" : TextReader.utf16(tag.positioned(position));
  }

  /** Inflates a zlib stream of text, as far as the budget allows. */
  static void zipped(Block stream, Node node) {
    if (!node.isKept()) {
      return;
    }
    int limit = node.budget().inflatable();
    // Some writers put four stray bytes ahead of the stream.
    int start = stream.size() >= 4 && stream.u32(0) == 1 ? 4 : 0;
    byte[] inflated = inflate(stream.bytes(start, (long) stream.size() - start), limit, node);
    String text = TextReader.utf8(inflated);
    if (inflated.length > limit) {
      node.cut("the compressed text is cut after " + limit + " bytes");
      // The last character may be incomplete.
      text = text.isEmpty() ? "" : text.substring(0, text.offsetByCodePoints(text.length(), -1));
    }
    show(text, node);
  }

  /** Returns at most one byte more than the limit. */
  private static byte[] inflate(byte[] stream, int limit, Node node) {
    ByteArrayOutputStream inflated = new ByteArrayOutputStream();
    byte[] chunk = new byte[Math.min(limit + 1, 8192)];
    try (Inflater inflater = new Inflater()) {
      inflater.setInput(stream);
      while (!inflater.finished() && inflated.size() <= limit) {
        int count = inflater.inflate(chunk, 0, Math.min(chunk.length, limit + 1 - inflated.size()));
        if (count == 0 && !inflater.finished()) {
          throw Errors.invalid("the compressed text is incomplete");
        }
        node.budget().countInflated(count);
        inflated.write(chunk, 0, count);
      }
    } catch (DataFormatException e) {
      throw Errors.invalid("the compressed text is damaged: %s", String.valueOf(e.getMessage()));
    }
    return inflated.toByteArray();
  }
}

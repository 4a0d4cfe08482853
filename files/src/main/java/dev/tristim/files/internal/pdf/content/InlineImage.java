package dev.tristim.files.internal.pdf.content;

import dev.tristim.files.internal.pdf.cos.PdfException;
import dev.tristim.files.internal.pdf.cos.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSStream;

/**
 * An image within a content stream (8.9.7).
 *
 * @param entries with their abbreviations spelt out
 * @param end the offset after its EI
 */
public record InlineImage(COSDictionary entries, int dataStart, int dataEnd, int end) {
  private static final int MAX_HEADER = 4096;
  private static final int MAX_BRACKETS = 64;

  /** Larger ones are better off as objects. */
  private static final int MAX_INLINE = 16 << 10;

  private static final Map<String, String> KEYS =
      Map.of(
          "BPC",
          "BitsPerComponent",
          "CS",
          "ColorSpace",
          "D",
          "Decode",
          "DP",
          "DecodeParms",
          "F",
          "Filter",
          "H",
          "Height",
          "IM",
          "ImageMask",
          "I",
          "Interpolate",
          "L",
          "Length",
          "W",
          "Width");

  private static final Map<String, String> VALUES =
      Map.ofEntries(
          Map.entry("G", "DeviceGray"),
          Map.entry("RGB", "DeviceRGB"),
          Map.entry("CMYK", "DeviceCMYK"),
          Map.entry("I", "Indexed"),
          Map.entry("AHx", "ASCIIHexDecode"),
          Map.entry("A85", "ASCII85Decode"),
          Map.entry("LZW", "LZWDecode"),
          Map.entry("Fl", "FlateDecode"),
          Map.entry("RL", "RunLengthDecode"),
          Map.entry("CCF", "CCITTFaxDecode"),
          Map.entry("DCT", "DCTDecode"));

  /** Reads the image that follows a BI, and leaves the lexer after it. */
  static InlineImage read(byte[] content, Lexer lexer, ToIntFunction<COSBase> components) {
    int from = lexer.end();
    if (!"ID".equals(lexer.next())
        || lexer.end() - from > MAX_HEADER
        || IntStream.range(from, lexer.end())
                .filter(i -> content[i] == '[' || content[i] == '<')
                .count()
            > MAX_BRACKETS) {
      throw new PdfException("an inline image is damaged");
    }
    List<Object> objects = Spelling.parse(Arrays.copyOfRange(content, from, lexer.end() - 2));
    COSDictionary entries = new COSDictionary();
    for (int i = 0; i + 1 < objects.size(); i += 2) {
      if (objects.get(i) instanceof COSName key && objects.get(i + 1) instanceof COSBase value) {
        entries.setItem(KEYS.getOrDefault(key.getName(), key.getName()), speltOut(value));
      }
    }
    int start = Math.min(lexer.end() + 1, content.length);
    InlineImage image = findEnd(content, entries, start, plainLength(entries, components));
    lexer.skipTo(image.end);
    return image;
  }

  /** Returns the entries of an image that something else has parsed, without abbreviations. */
  public static COSDictionary speltOutEntries(COSDictionary stated) {
    COSDictionary entries = new COSDictionary();
    stated.forEach(
        (key, value) ->
            entries.setItem(KEYS.getOrDefault(key.getName(), key.getName()), speltOut(value)));
    return entries;
  }

  private static COSBase speltOut(COSBase value) {
    return switch (value) {
      case COSName name -> COSName.getPDFName(VALUES.getOrDefault(name.getName(), name.getName()));
      case COSArray array ->
          new COSArray(
              array.toList().stream()
                  .map(item -> item == null ? COSNull.NULL : speltOut(item))
                  .toList());
      default -> value;
    };
  }

  /** Returns the length of the data as far as the entries tell it, or zero. */
  private static long plainLength(COSDictionary entries, ToIntFunction<COSBase> components) {
    COSBase filter = entries.getDictionaryObject(COSName.FILTER);
    if (filter != null && !(filter instanceof COSArray filters && filters.size() == 0)) {
      return Math.max(entries.getInt(COSName.LENGTH, 0), 0);
    }
    COSBase space = entries.getDictionaryObject(COSName.COLORSPACE);
    double bits =
        space == null || entries.getBoolean(COSName.IMAGE_MASK, false)
            ? 1
            : components.applyAsInt(space) * (double) entries.getInt(COSName.BITS_PER_COMPONENT, 8);
    return (long)
        Math.clamp(
            Math.ceil(bits * entries.getInt(COSName.WIDTH, 0) / 8)
                * entries.getInt(COSName.HEIGHT, 0),
            0,
            Integer.MAX_VALUE);
  }

  private static InlineImage findEnd(
      byte[] content, COSDictionary entries, int start, long length) {
    COSBase filter = entries.getDictionaryObject(COSName.FILTER);
    COSBase first =
        filter instanceof COSArray filters && filters.size() > 0 ? filters.getObject(0) : filter;
    int known = start + length < content.length ? (int) (start + length) : start;
    if (length == 0 && COSName.ASCII85_DECODE.equals(first)) {
      // Its lines are text, and may well begin with EI.
      known =
          IntStream.range(start, content.length)
              .filter(i -> content[i] == '~')
              .findFirst()
              .orElse(start);
    }
    // Hexadecimal data has no I in it.
    boolean hex = COSName.ASCII_HEX_DECODE.equals(first);
    int expected = known;
    while (expected < content.length && Lexer.isSpace(content[expected])) {
      expected++;
    }
    for (int from : new int[] {known, start}) {
      for (int at = from; at + 1 < content.length; at++) {
        if (isEnd(content, at, hex || (at == expected && length > 0))) {
          return new InlineImage(entries, start, at, at + 2);
        }
      }
    }
    throw new PdfException("an inline image has no end");
  }

  /** Binary data can hold EI between spaces too, but is seldom followed by so much text. */
  private static boolean isEnd(byte[] content, int at, boolean expected) {
    if (content[at] != 'E'
        || content[at + 1] != 'I'
        || (at + 2 < content.length && Lexer.isRegular(content[at + 2]))) {
      return false;
    }
    if (!expected
        && at + 2 < content.length
        && !Lexer.isSpace(content[at + 2])
        && content[at + 2] != '/') {
      return false;
    }
    int end = Math.min(at + 14, content.length);
    String after = new String(content, at + 2, end - at - 2, StandardCharsets.ISO_8859_1);
    return expected || after.matches("(?s)[\\s -~]*(?:\\(.*|ID.*)?\\x00*");
  }

  COSStream toStream(byte[] content, Streams streams) {
    COSStream stream = streams.createRaw(entries);
    try (OutputStream out = stream.createRawOutputStream()) {
      out.write(content, dataStart, dataEnd - dataStart);
    } catch (IOException e) {
      throw PdfException.of(e);
    }
    return stream;
  }

  /**
   * Returns the operators that paint an image in place of an inline one: inline again, where that
   * is safe.
   */
  static String write(COSStream image, Resources resources) {
    String data =
        image.getLength() > MAX_INLINE
                || image.containsKey(COSName.SMASK)
                || image.containsKey(COSName.MASK)
            ? null
            : data(image);
    if (data == null || data.contains("EI")) {
      image.setItem(COSName.TYPE, COSName.XOBJECT);
      image.setItem(COSName.SUBTYPE, COSName.IMAGE);
      return Spelling.of(resources.add(COSName.XOBJECT, image)) + " Do";
    }
    StringBuilder text = new StringBuilder("BI");
    new TreeMap<>(KEYS)
        .forEach(
            (brief, key) -> {
              COSBase value = image.getDictionaryObject(key);
              if (brief.equals("CS") && value instanceof COSArray) {
                value = resources.add(COSName.COLORSPACE, value);
              }
              if (value != null) {
                text.append(" /").append(brief).append(' ').append(Spelling.of(value));
              }
            });
    return text.append(" ID ").append(data).append("\nEI").toString();
  }

  private static String data(COSStream image) {
    try (InputStream in = image.createRawInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw PdfException.of(e);
    }
  }
}

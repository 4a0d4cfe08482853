package dev.tristim.files.testing;

import static dev.tristim.files.testing.Bytes.concat;
import static dev.tristim.files.testing.Bytes.int16;
import static dev.tristim.files.testing.Bytes.int32;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** Gives a JPEG 2000 codestream the boxes and packed headers that OpenJPEG does not write. */
public final class MadeJpx {
  private static final int SOT_BYTES = 12;

  private MadeJpx() {}

  /** Returns a file whose header holds these boxes. */
  public static byte[] file(byte[] codestream, byte[]... header) {
    return concat(box("jP  ", "0d0a870a"), box("jp2h", concat(header)), box("jp2c", codestream));
  }

  public static byte[] box(String type, String hex) {
    return box(type, HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  public static byte[] box(String type, byte[] content) {
    return concat(int32(8 + content.length), type.getBytes(StandardCharsets.US_ASCII), content);
  }

  public static byte[] space(int code) {
    return box("colr", "010000%08x".formatted(code));
  }

  /** Moves the packet headers of a single tile-part, with SOP and EPH markers, into PPM or PPT. */
  public static byte[] packed(byte[] codestream, boolean inMainHeader) {
    int tile = Bytes.indexOf(codestream, int32(0xff90000a));
    String packets =
        new String(codestream, StandardCharsets.ISO_8859_1)
            .substring(tile + SOT_BYTES + 2, codestream.length - 2);
    ByteArrayOutputStream headers = new ByteArrayOutputStream();
    ByteArrayOutputStream bodies = new ByteArrayOutputStream();
    for (String packet : packets.split("(?=\\xff\\x91\\x00\\x04)", -1)) {
      byte[] bytes = packet.getBytes(StandardCharsets.ISO_8859_1);
      int body = Bytes.indexOf(bytes, int16(0xff92)) + 2;
      bodies.write(bytes, 0, 6);
      headers.write(bytes, 6, body - 6);
      bodies.write(bytes, body, bytes.length - body);
    }
    byte[] main = Arrays.copyOf(codestream, tile);
    byte[] start = HexFormat.of().parseHex("ff90000a0000000000000001");
    byte[] data = concat(int16(0xff93), bodies.toByteArray(), int16(0xffd9));
    return inMainHeader
        ? concat(
            main, inTwo(0xff60, concat(int32(headers.size()), headers.toByteArray())), start, data)
        : concat(main, start, inTwo(0xff61, headers.toByteArray()), data);
  }

  private static byte[] inTwo(int marker, byte[] content) {
    int half = content.length / 2;
    return concat(
        int16(marker),
        int16(3 + half),
        new byte[] {0},
        Arrays.copyOf(content, half),
        int16(marker),
        int16(3 + content.length - half),
        new byte[] {1},
        Arrays.copyOfRange(content, half, content.length));
  }
}
